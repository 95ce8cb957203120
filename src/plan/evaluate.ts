// Works out links, times and energy from positions, powers and durations alone.
import { elevationDeg, gain } from "../model/channel.js";
import { distanceM, legS, legWh, serviceWh, verticalS, verticalWh } from "../model/flight.js";
import { linkQualities } from "../model/link.js";
import type { Access, Point } from "../model/types.js";
import { locate } from "../scenario/frame.js";
import type { Scenario, User } from "../scenario/types.js";
import type { Decisions, Flight, FlightDecision, GroupDecision, Link, Stop, Totals } from "./types.js";

interface Context {
  scenario: Scenario;
  access: Access;
  users: Map<string, User>;
  flownHoldS: (seconds: number) => number;
}

export function usersById(scenario: Scenario): Map<string, User> {
  return new Map(scenario.users.map((user) => [user.id, user]));
}

export function linksOf(flights: readonly Flight[]): Link[] {
  return flights.flatMap((flight) => flight.stops.flatMap((stop) => stop.groups.flatMap((group) => group.users)));
}

function evaluateLinks({ scenario, access, users }: Context, stop: Point, group: GroupDecision): Link[] {
  const { radio, uav } = scenario;
  const grounds = group.users.map(({ id }) => distanceM(stop, users.get(id) as User));
  const gains = grounds.map((groundM) => gain(radio, uav.altitudeM, groundM));
  const powers = group.users.map(({ powerW }) => powerW);
  return linkQualities(access, radio, gains, powers).map(({ sinr, rate }, n) => ({
    id: group.users[n].id,
    powerW: powers[n],
    distanceM: grounds[n],
    elevationDeg: elevationDeg(uav.altitudeM, grounds[n]),
    sinr,
    rateBitsPerSPerHz: rate,
    deliveredBitsPerHz: rate * group.durationS,
  }));
}

function evaluateFlight(context: Context, decision: FlightDecision, startS: number): Flight {
  const { start, uav, radio, mission } = context.scenario;
  const flight: Flight = {
    uav: decision.uav,
    startS,
    endS: startS,
    distanceM: 0,
    energyWh: verticalWh(uav),
    stops: [],
  };
  let clockS = startS + verticalS(uav) / 2;
  let here: Point = start;
  const flyTo = (there: Point): void => {
    const metres = distanceM(here, there);
    clockS += legS(uav, metres);
    flight.distanceM += metres;
    flight.energyWh += legWh(uav, metres);
    here = there;
  };
  for (const place of decision.stops) {
    flyTo(place);
    const stop: Stop = { ...locate(start, place), arrivalS: clockS, holdS: 0, groups: [] };
    for (const group of place.groups) {
      const users = evaluateLinks(context, place, group);
      stop.groups.push({ startS: clockS + stop.holdS, durationS: group.durationS, users });
      stop.holdS += group.durationS;
    }
    stop.holdS = context.flownHoldS(stop.holdS);
    clockS += stop.holdS;
    flight.energyWh += serviceWh(uav, radio.powerW, stop.holdS);
    flight.stops.push(stop);
  }
  if (mission.returnToStart) flyTo(start);
  flight.endS = clockS + verticalS(uav) / 2;
  return flight;
}

/**
 * The flights in full, and their totals. Every id must be a user of the scenario.
 * `flownHoldS` turns a planned hold into the hold flown: pass `wholeHoldS` to see the mission as an autopilot flies it.
 */
export function evaluate(
  scenario: Scenario,
  decisions: Pick<Decisions, "access" | "flights">,
  flownHoldS: (seconds: number) => number = (seconds) => seconds,
): { flights: Flight[]; totals: Totals } {
  const users = usersById(scenario);
  const context = { scenario, access: decisions.access, users, flownHoldS };
  const readyS = new Map<number, number>();
  const totals: Totals = { throughputBitsPerHz: 0, missionS: 0, distanceM: 0, energyWh: 0, minDemandRatio: 0 };
  const flights = decisions.flights.map((decision) => {
    const flight = evaluateFlight(context, decision, readyS.get(decision.uav) ?? 0);
    readyS.set(flight.uav, flight.endS + scenario.uav.swapS);
    totals.missionS = Math.max(totals.missionS, flight.endS);
    totals.distanceM += flight.distanceM;
    totals.energyWh += flight.energyWh;
    return flight;
  });
  linksOf(flights).forEach((link, index) => {
    const ratio = link.deliveredBitsPerHz / (users.get(link.id) as User).demandBitsPerHz;
    totals.throughputBitsPerHz += link.deliveredBitsPerHz;
    totals.minDemandRatio = index ? Math.min(totals.minDemandRatio, ratio) : ratio;
  });
  return { flights, totals };
}
