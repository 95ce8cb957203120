// "Throughput" in docs/bound.md.
import { discsOf } from "./discs.js";
import { mostServiceS } from "./flights.js";
import { greatest, type Limits } from "./limits.js";
import { peak } from "./peak.js";
import { energyPrices, timePrices, tripCost } from "./prices.js";
import { layoutOf, leastRoute } from "./route.js";
import { Seats } from "./seats.js";

const SPLITS = 80;

/** The most seconds of service where some stop is `depthM` from the start. */
function serviceAtS(limits: Limits, depthM: number): number {
  const trip = [timePrices(limits), energyPrices(limits)].map((prices) => tripCost(limits, prices, depthM));
  return mostServiceS(limits, trip[0], trip[1]);
}

export function mostNats(limits: Limits): number {
  const { sites, topRate } = limits;
  const { cost, drainS } = leastRoute(limits, layoutOf(limits), discsOf(limits, false), timePrices(limits));
  const byRoute = topRate * mostServiceS(limits, cost, drainS);

  const nearestM = sites.reduce((least, site) => Math.min(least, site.awayM), Number.POSITIVE_INFINITY);
  const bestRate = (depthM: number): number => Math.log1p(limits.snr(Math.max(0, nearestM - depthM)));
  const alone = { ...limits, drones: 1 };
  const byDrone = limits.drones * peak(nearestM, (from, to) => bestRate(to) * serviceAtS(alone, from), SPLITS);

  // The farthest stop is at least this far from the start, for every user must come within range.
  const leastM = greatest(sites, (site) => site.awayM - site.rangeM);
  const seats = new Seats(limits);
  seats.auction(Math.max(leastM, nearestM));
  const ceiling = (from: number, to: number): number =>
    bestRate(leastM + to) * serviceAtS(limits, leastM + from) - seats.leastLoss(leastM + to);
  const byDepth = peak(greatest(sites, (site) => site.awayM) - leastM, ceiling, SPLITS);
  return Math.max(0, Math.min(byRoute, byDrone, byDepth));
}
