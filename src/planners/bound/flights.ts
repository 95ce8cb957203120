// From routes to missions: batteries, climbs, swaps and fleets. "Flights" in docs/bound.md.
import { verticalS } from "../../model/flight.js";
import type { Chain } from "./chain.js";
import type { Disc } from "./discs.js";
import { type Limits, type Site, totalNats } from "./limits.js";
import { trough } from "./peak.js";
import { energyPrices, type Prices, timePrices, tripCost } from "./prices.js";
import type { Route } from "./route.js";

/** Splits to share among the users. */
const RADIAL_SPLITS = 4000;
const SOLO_USERS = 4;
const SOLO_SPLITS = 60;

/** Seconds in which drones neither serve nor fly a leg. */
function turnaroundS({ uav, drones }: Limits, flights: number): number {
  return flights * verticalS(uav) + Math.max(0, flights - drones) * uav.swapS;
}

/** The most seconds of service by the deadline, where the legs take `legsS` and drain `drainS` of the batteries. */
export function mostServiceS(limits: Limits, legsS: number, drainS: number): number {
  const { drones, deadlineS, batteryS, closed, sites } = limits;
  const { swapS } = limits.uav;
  const serviceS = (flights: number): number =>
    Math.min(drones * deadlineS - turnaroundS(limits, flights) - legsS, flights * batteryS - drainS);
  // More flights leave less time and bring more energy. Here the two meet.
  const even = (drones * (deadlineS + swapS) - legsS + drainS) / (batteryS + verticalS(limits.uav) + swapS);
  const flights = Math.max(drones, Math.min(even, closed ? sites.length : drones));
  return Math.max(0, serviceS(Math.floor(flights)), serviceS(Math.ceil(flights)));
}

/** `mostServiceS` for plans of a given depth. */
export function serviceByDepth(limits: Limits): (depthM: number) => number {
  const [time, energy] = [timePrices(limits), energyPrices(limits)];
  return (depthM) => mostServiceS(limits, tripCost(limits, time, depthM), tripCost(limits, energy, depthM));
}

/** Each user pays for the share of a flight that it fills, and a flight that goes farther holds less. */
export function radialCost(limits: Limits, discs: readonly Disc[], prices: Prices, perFlight: number): number {
  // Where the service fills less than half a battery, the routes say more.
  if (2 * totalNats(discs) < limits.batteryS * limits.topRate) return 0;
  const energy = energyPrices(limits);
  const splits = Math.max(6, Math.min(24, Math.floor(RADIAL_SPLITS / discs.length)));
  let sum = 0;
  for (const { awayM, rangeM, nats, penalty } of discs) {
    const floor = (nearM: number, farM: number): number => {
      const roomS = limits.batteryS - tripCost(limits, energy, awayM - farM);
      if (roomS <= 0) return Number.POSITIVE_INFINITY;
      const shareS = nats * (1 / limits.topRate + penalty.at(nearM));
      return shareS * (1 + (perFlight + tripCost(limits, prices, awayM - farM)) / roomS);
    };
    const cost = trough(Math.min(rangeM, awayM), floor, splits);
    if (Number.isFinite(cost)) sum += cost;
  }
  return sum;
}

/** `overheadS` is the service that the users need with the drone overhead. */
export function leastFlights({ batteryS }: Limits, overheadS: number, { drainS, chains }: Route): number {
  return Math.max(1, chains.length, batteryS > 0 ? Math.ceil((overheadS + drainS) / batteryS) : 1);
}

/** Some drone flies the longest flight. Where flights outnumber drones, some drone flies two of the longest. */
function busiestS({ uav, drones, topRate }: Limits, chains: readonly Chain[]): number {
  const longestS = chains
    .map(({ cruiseS, discs }) => verticalS(uav) + cruiseS + totalNats(discs) / topRate)
    .sort((a, b) => b - a);
  const twoS = chains.length > drones ? longestS[drones - 1] + uav.swapS + longestS[drones] : 0;
  return Math.max(longestS[0] ?? 0, twoS);
}

/** A floor on the mission's time, given floors on its route. */
export function missionS(limits: Limits, overheadS: number, route: Route): number {
  const { drones } = limits;
  const flights = Math.max(drones, leastFlights(limits, overheadS, route));
  const meanS = (overheadS + route.cost + turnaroundS(limits, flights)) / drones;
  return drones > 1 ? Math.max(meanS, busiestS(limits, route.chains)) : meanS;
}

/** The users likeliest to set the limit where one flight does: the farthest, and those that need most. */
export function hardestUsers({ sites }: Limits): Site[] {
  const top = (value: (site: Site) => number): Site[] =>
    sites.toSorted((a, b) => value(b) - value(a)).slice(0, SOLO_USERS);
  return [...new Set([...top((site) => site.awayM - site.rangeM), ...top((site) => site.nats)])];
}

/** A floor on the dearest flight: the one that serves the hardest user. */
export function soloCost(limits: Limits, prices: Prices): number {
  const costs = hardestUsers(limits).map(({ awayM, rangeM, nats }) => {
    const floor = (nearM: number, farM: number): number =>
      tripCost(limits, prices, awayM - farM) + nats / Math.log1p(limits.snr(nearM));
    return trough(Math.min(rangeM, awayM), floor, SOLO_SPLITS);
  });
  return prices.vertical + Math.max(...costs);
}
