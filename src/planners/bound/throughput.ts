// "Throughput" in docs/bound.md.
import { type Disc, discsOf } from "./discs.js";
import { mostServiceS } from "./flights.js";
import { greatest, joined, type Limits, least } from "./limits.js";
import { peak } from "./peak.js";
import { energyPrices, timePrices, tripCost } from "./prices.js";
import { type Layout, layoutOf, leastOverRoutes, type Question, type Route } from "./route.js";
import { Seats } from "./seats.js";

const SPLITS = 60;
/** The depths are cut into this many bands, each with one loss. A power of two, so that halving meets their edges. */
const BANDS = 64;
/** With more users than this, a route passes over one of them at next to no cost. */
const DETOUR_USERS = 60;
/** The detour is priced for plans that reach this share of the other ceilings. */
const DETOUR_SHARE = 0.85;

/** The most nats before losses, where the stop farthest from the start is between `fromM` and `toM` from it. */
function lossless(limits: Limits, nearestM: number): (fromM: number, toM: number) => number {
  const [time, energy] = [timePrices(limits), energyPrices(limits)];
  return (fromM, toM) =>
    Math.log1p(limits.snr(Math.max(0, nearestM - toM))) *
    mostServiceS(limits, tripCost(limits, time, fromM), tripCost(limits, energy, fromM));
}

function byDepth(limits: Limits, nearestM: number): number {
  // Every user must come within range.
  const leastM = greatest(limits.sites, (site) => site.awayM - site.rangeM);
  const bandM = (greatest(limits.sites, (site) => site.awayM) - leastM) / BANDS;
  const depthM = (bands: number): number => leastM + bands * bandM;
  const mostNats = lossless(limits, nearestM);
  const seats = new Seats(limits);
  seats.auction(Math.max(leastM, nearestM));
  const losses: number[] = [];
  const ceiling = (from: number, to: number): number => {
    if (to - from > 1) return mostNats(depthM(from), depthM(to));
    const band = Math.floor(from);
    losses[band] ??= seats.leastLoss(depthM(band), depthM(band + 1));
    return mostNats(depthM(from), depthM(to)) - losses[band];
  };
  return peak(BANDS, ceiling, SPLITS + 2 * Math.log2(BANDS));
}

/** The drones serve at the top rate whenever they do not fly, less the penalties. */
function byRoute(limits: Limits, routed: Limits, layout: Layout, asked: Pick<Question, "discs" | "oneOf">): number {
  const judge = ({ cost, drainS }: Route): number => -limits.topRate * mostServiceS(limits, cost, drainS);
  const serviceS = mostServiceS(limits, 0, 0);
  return -leastOverRoutes(routed, layout, { ...asked, prices: timePrices(limits), judge, serviceS });
}

/** To serve near the top rate, a route must pass near some user. Plans under `leastNats` are set aside. */
function byDetour(limits: Limits, layout: Layout, leastNats: number): number {
  const alone = discsOf({ ...limits, groupSize: 1 }, false);
  const needing = (nats: number): Disc[] => alone.map((disc) => ({ ...disc, nats }));
  // Those nats may be spread over many flights, so no flight is held to its battery.
  const routed = { ...joined(limits), batteryS: Number.POSITIVE_INFINITY };
  return Math.max(leastNats, byRoute(limits, routed, layout, { discs: needing(0), oneOf: needing(leastNats) }));
}

export function greatestNats(limits: Limits): number {
  const { sites, drones } = limits;
  const nearestM = least(sites, (site) => site.awayM);
  const ceilings = [byDepth(limits, nearestM)];
  if (drones > 1) ceilings.push(drones * peak(nearestM, lossless({ ...limits, drones: 1 }, nearestM), SPLITS));

  // No floor on routes is above the cost of staying at the start, which often shows that routes will not help.
  const discs = discsOf(limits, false);
  const stayS = discs.reduce((sum, { nats, penalty, awayM }) => sum + nats * penalty.at(awayM), 0);
  const canStay = sites.every(({ awayM, rangeM }) => awayM <= rangeM);
  if (!canStay || limits.topRate * mostServiceS(limits, stayS, stayS) < Math.min(...ceilings)) {
    const layout = layoutOf(limits);
    ceilings.push(byRoute(limits, joined(limits), layout, { discs }));
    if (sites.length <= DETOUR_USERS && layout.stops.some(({ count }) => count > 1)) {
      ceilings.push(byDetour(limits, layout, DETOUR_SHARE * Math.min(...ceilings)));
    }
  }
  return Math.max(0, Math.min(...ceilings));
}
