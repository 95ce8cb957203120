// The floors on time and on energy: "Flights" in docs/bound.md.
import { mostWorth, type Worth } from "./depth.js";
import { type Disc, discsOf } from "./discs.js";
import { leastFlights, missionS, radialCost, soloCost } from "./flights.js";
import { greatest, joined, type Limits, totalNats } from "./limits.js";
import { energyPrices, type Prices, timePrices, tripCost } from "./prices.js";
import { type Layout, layoutOf, leastOverRoutes, type Route } from "./route.js";

/** The greatest of `known`, the solo floor and the depth floor. */
function raised(limits: Limits, prices: Prices, judge: (route: Route) => number, known: number): number {
  const floor = Math.max(known, soloCost(limits, prices));
  const energy = energyPrices(limits);
  const nats = totalNats(limits.sites);
  const worth: Worth = (depthM, rate, lostNats) => {
    const slowerS = (nats + lostNats) / rate - nats / limits.topRate;
    const cost = tripCost(limits, prices, depthM) + slowerS;
    return -judge({ cost, drainS: tripCost(limits, energy, depthM) + slowerS, chains: [] });
  };
  // The depth floor is no higher than its value at the farthest user, where nothing is lost.
  const farthestM = greatest(limits.sites, (site) => site.awayM);
  return -worth(farthestM, limits.topRate, 0) > floor ? Math.max(floor, -mostWorth(limits, worth)) : floor;
}

/** A floor on the time to meet the demands of `discs`, from routes alone. */
export function leastFleetS(limits: Limits, layout: Layout, discs: readonly Disc[], effort?: number): number {
  const { drones, uav } = limits;
  const prices = timePrices(limits);
  const serviceS = totalNats(discs) / limits.topRate;
  const judge = (route: Route): number => missionS(limits, serviceS, route);
  const radialS = radialCost(limits, discs, prices, prices.vertical + uav.swapS) / drones - uav.swapS;
  return Math.max(leastOverRoutes(limits, layout, { discs, prices, judge, serviceS, effort }), radialS);
}

export function leastTimeS(limits: Limits): number {
  const serviceS = totalNats(limits.sites) / limits.topRate;
  const byRoutes = leastFleetS(limits, layoutOf(limits), discsOf(limits, true));
  return raised(limits, timePrices(limits), (route) => missionS(limits, serviceS, route), byRoutes);
}

export function leastEnergyWh(limits: Limits): number {
  const prices = energyPrices(limits);
  const discs = discsOf(limits, true);
  const serviceS = totalNats(discs) / limits.topRate;
  const judge = (route: Route): number =>
    serviceS + route.cost + leastFlights(limits, serviceS, route) * prices.vertical;
  const byRoutes = Math.max(
    leastOverRoutes(joined(limits), layoutOf(limits), { discs, prices, judge, serviceS }),
    radialCost(limits, discs, prices, prices.vertical),
  );
  return limits.holdWh * raised(limits, prices, judge, byRoutes);
}
