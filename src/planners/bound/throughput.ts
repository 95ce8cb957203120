// "Throughput" in docs/bound.md.
import { discsOf } from "./discs.js";
import { mostServiceS } from "./flights.js";
import { greatest, joined, type Limits } from "./limits.js";
import { peak } from "./peak.js";
import { energyPrices, timePrices, tripCost } from "./prices.js";
import { type Layout, layoutOf, leastOverRoutes, type Route } from "./route.js";
import { Seats } from "./seats.js";

const SPLITS = 80;
const DETOUR_USERS = 60;
/** The least that the detour is expected to leave of a ceiling. */
const DETOUR_SHARE = 0.85;

/** The most seconds of service where some stop is `depthM` from the start. */
function serviceAtS(limits: Limits, depthM: number): number {
  const trip = [timePrices(limits), energyPrices(limits)].map((prices) => tripCost(limits, prices, depthM));
  return mostServiceS(limits, trip[0], trip[1]);
}

/** The drones serve at the top rate whenever they do not fly, less the penalties. */
function byRoute(limits: Limits, layout: Layout): number {
  const judge = ({ cost, drainS }: Route): number => -limits.topRate * mostServiceS(limits, cost, drainS);
  const discs = discsOf(limits, false);
  return -leastOverRoutes(joined(limits), layout, { discs, prices: timePrices(limits), judge });
}

/** As `byRoute`, but to serve near the top rate the route must pass near some user. Plans under `leastNats` aside. */
function byDetour(limits: Limits, layout: Layout, leastNats: number): number {
  const judge = ({ cost, drainS }: Route): number => -limits.topRate * mostServiceS(limits, cost, drainS);
  const alone = discsOf({ ...limits, groupSize: 1 }, false);
  const ceiling = -leastOverRoutes({ ...joined(limits), batteryS: Number.POSITIVE_INFINITY }, layout, {
    discs: alone.map((disc) => ({ ...disc, nats: 0 })),
    oneOf: alone.map((disc) => ({ ...disc, nats: leastNats })),
    prices: timePrices(limits),
    judge,
    effort: 2,
  });
  return Math.max(leastNats, ceiling);
}

export function mostNats(limits: Limits): number {
  const { sites } = limits;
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
  const layout = layoutOf(limits);
  const first = Math.max(0, Math.min(byRoute(limits, layout), byDrone, byDepth));
  const mustRoam = layout.stops.some(({ count }) => count > 1);
  return mustRoam && sites.length <= DETOUR_USERS
    ? Math.min(first, byDetour(limits, layout, DETOUR_SHARE * first))
    : first;
}
