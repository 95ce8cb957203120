// From routes to missions: batteries, climbs, swaps and fleets. "Flights" in docs/bound.md.
import { verticalS } from "../../model/flight.js";
import type { Disc } from "./discs.js";
import { type Limits, type Site, totalNats } from "./limits.js";
import { trough } from "./peak.js";
import { energyPrices, type Prices, timePrices, tripCost } from "./prices.js";
import { type Layout, leastRoute } from "./route.js";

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
  let most = 0;
  for (let flights = drones; flights <= (closed ? sites.length : drones); flights++) {
    const byTimeS = drones * deadlineS - turnaroundS(limits, flights) - legsS;
    const byEnergyS = flights * batteryS - drainS;
    most = Math.max(most, Math.min(byTimeS, byEnergyS));
    if (byEnergyS >= byTimeS) break;
  }
  return most;
}

/** Each user pays for the share of a flight that it fills, and a flight that goes farther holds less. */
function radialCost(limits: Limits, discs: readonly Disc[], prices: Prices, perFlight: number): number {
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

interface Work {
  /** Of the legs and the service. */
  cost: number;
  flights: number;
}

function leastWork(limits: Limits, layout: Layout, discs: Disc[], prices: Prices, effort?: number): Work {
  const overheadS = totalNats(discs) / limits.topRate;
  const { cost, drainS } = leastRoute(limits, layout, discs, prices, effort);
  const flights = limits.batteryS > 0 ? Math.ceil((overheadS + drainS) / limits.batteryS) : 1;
  return { cost: overheadS + cost, flights: Math.max(1, flights) };
}

/** A floor on the mean time of the drones. */
export function leastMeanS(limits: Limits, layout: Layout, discs: Disc[], effort?: number): number {
  const { drones, uav } = limits;
  const prices = timePrices(limits);
  const { cost, flights } = leastWork(limits, layout, discs, prices, effort);
  const radialS = flights > 1 ? radialCost(limits, discs, prices, prices.vertical + uav.swapS) - drones * uav.swapS : 0;
  return Math.max(cost + turnaroundS(limits, Math.max(flights, drones)), radialS) / drones;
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

export function leastEnergyWh(limits: Limits, layout: Layout, discs: Disc[]): number {
  const prices = energyPrices(limits);
  const { cost, flights } = leastWork(limits, layout, discs, prices);
  const radial = flights > 1 ? radialCost(limits, discs, prices, prices.vertical) : 0;
  return limits.holdWh * Math.max(cost + flights * prices.vertical, radial, soloCost(limits, prices));
}
