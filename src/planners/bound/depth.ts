// Throughput, by how far the drones fly: "Depth" in docs/bound.md.
import { mostServiceS } from "./flights.js";
import { greatest, type Limits, type Site } from "./limits.js";
import { peak } from "./peak.js";
import { energyPrices, timePrices, tripCost } from "./prices.js";
import { MOST_SEATED, Seats } from "./seats.js";

const SPLITS = 50;
/** The depths are cut into this many bands, each with one loss. A power of two, so that halving meets their edges. */
const BANDS = 64;
/** A direct plan gets this near to one of the nearest few users, with this much flying to spare. In altitudes. */
const DIRECT_USERS = 4;
const DIRECT_NEAR = 0.36;
const DIRECT_SPARE = 0.08;

/** At a given depth, no user is nearer to its stop than this. It never rises with the depth. */
type Nearest = (depthM: number) => number;

const toward =
  (awayM: number): Nearest =>
  (depthM) =>
    Math.max(0, awayM - depthM);

/** The most nats before losses, at any depth from `fromM` to `toM`. */
function lossless(limits: Limits, nearestM: Nearest): (fromM: number, toM: number) => number {
  const [time, energy] = [timePrices(limits), energyPrices(limits)];
  return (fromM, toM) =>
    Math.log1p(limits.snr(nearestM(toM))) *
    mostServiceS(limits, tripCost(limits, time, fromM), tripCost(limits, energy, fromM));
}

/** The most nats before losses, where the best-placed user is `awayM` from the start. */
export function losslessNats(limits: Limits, awayM: number): number {
  return peak(awayM, lossless(limits, toward(awayM)), SPLITS);
}

/** Past `mostM`, more depth brings no user nearer. */
function overDepths(limits: Limits, seats: Seats, nearestM: Nearest, leastM: number, mostM: number): number {
  const depthM = (bands: number): number => leastM + (bands * (mostM - leastM)) / BANDS;
  const mostNats = lossless(limits, nearestM);
  const losses: number[] = [];
  const ceiling = (from: number, to: number): number => {
    if (to - from > 1) return mostNats(depthM(from), depthM(to));
    const band = Math.floor(from);
    if (losses[band] === undefined) {
      seats.place(({ awayM }) => awayM - depthM(band + 1), nearestM(depthM(band)));
      if (!losses.length) seats.auction();
      losses[band] = seats.leastLoss();
    }
    return mostNats(depthM(from), depthM(to)) - losses[band];
  };
  return peak(BANDS, ceiling, SPLITS + 2 * Math.log2(BANDS));
}

/** How near a user can be to its stop in a direct plan for `best`, whose stops lie in a thin ellipse. */
function besideM(site: Site, best: Site, nearM: number, spareM: number): number {
  const along = Math.max(0, Math.min(1, (site.x * best.x + site.y * best.y) / (best.awayM ** 2 || 1)));
  const [east, north] = [site.x - along * best.x, site.y - along * best.y];
  const offM = Math.hypot(east, north) || 1;
  const centreM = ((east * best.x + north * best.y) / offM + nearM) / 2;
  const extentM = centreM + Math.sqrt(centreM ** 2 + spareM * (best.awayM + spareM));
  return Math.max((east * site.x + north * site.y) / offM - extentM, site.awayM - best.awayM - spareM);
}

export function natsByDepth(limits: Limits): number {
  const sites = limits.sites.toSorted((a, b) => a.awayM - b.awayM);
  const seats = new Seats(limits, sites);
  const firstM = sites[0].awayM;
  // Every user must come within range.
  const leastM = greatest(sites, (site) => site.awayM - site.rangeM);
  const lastM = sites[sites.length - 1].awayM;
  if (sites.length > MOST_SEATED) return overDepths(limits, seats, toward(firstM), leastM, lastM);

  const [nearM, spareM] = [DIRECT_NEAR, DIRECT_SPARE].map((share) => share * limits.uav.altitudeM);
  const indirectM = Math.min(firstM + spareM, sites[DIRECT_USERS]?.awayM ?? Number.POSITIVE_INFINITY);
  const nearestM: Nearest = (depthM) => Math.max(0, Math.min(Math.max(nearM, firstM - depthM), indirectM - depthM));
  let most = overDepths(limits, seats, nearestM, leastM, lastM + spareM);
  for (const best of sites.slice(0, DIRECT_USERS)) {
    if (best.awayM + spareM < leastM) continue;
    const nats = losslessNats(limits, best.awayM);
    if (nats <= most) break;
    seats.place((site) => besideM(site, best, nearM, spareM), nearM);
    seats.auction();
    most = Math.max(most, nats - seats.leastLoss());
  }
  return most;
}
