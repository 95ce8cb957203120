// A drone that flies little is far from most users: "Depth" in docs/bound.md.
import { greatest, type Limits, type Site } from "./limits.js";
import { peak } from "./peak.js";
import { MOST_SEATED, Seats } from "./seats.js";

const SPLITS = 80;
const DIRECT_SPLITS = 40;
/** Of a band. */
const FINEST = 1 / 64;
/** The depths are cut into this many bands, each with one loss. A power of two, so that halving meets their edges. */
const BANDS = 64;
/** A direct plan gets this near to one of the nearest few users, with this much flying to spare. In altitudes. */
const DIRECT_USERS = 4;
const DIRECT_NEAR = 0.36;
const DIRECT_SPARE = 0.08;

/** At a given depth, no user is nearer to its stop than this. It never rises with the depth. */
type Nearest = (depthM: number) => number;

/** Every user must come within range. */
function leastDepthM({ sites }: Limits): number {
  return greatest(sites, (site) => site.awayM - site.rangeM);
}

/**
 * A ceiling for plans of at least `depthM` that serve at `rate` at best, and lose `lostNats` against it.
 * It must not rise with the depth or the loss, nor fall with the rate.
 */
export type Worth = (depthM: number, rate: number, lostNats: number) => number;

/** `mostM` is a depth past which no user comes any nearer. */
function overDepths(limits: Limits, seats: Seats, worth: Worth, nearestM: Nearest, mostM: number): number {
  const leastM = leastDepthM(limits);
  const depthM = (bands: number): number => leastM + (bands * (mostM - leastM)) / BANDS;
  const losses: number[] = [];
  const lossOf = (band: number): number => {
    seats.place(({ awayM }) => awayM - depthM(band + 1), nearestM(depthM(band)));
    if (!losses.length) seats.auction();
    return seats.leastLoss();
  };
  const ceiling = (from: number, to: number): number => {
    const band = Math.floor(from);
    if (to - from <= 1) losses[band] ??= lossOf(band);
    return worth(depthM(from), Math.log1p(limits.snr(nearestM(depthM(to)))), to - from <= 1 ? losses[band] : 0);
  };
  return peak(BANDS, ceiling, SPLITS, FINEST);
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

export function mostWorth(limits: Limits, worth: Worth): number {
  const sites = limits.sites.toSorted((a, b) => a.awayM - b.awayM);
  const seats = new Seats(limits, sites);
  const firstM = sites[0].awayM;
  const lastM = sites[sites.length - 1].awayM;
  const towardFirstM: Nearest = (depthM) => Math.max(0, firstM - depthM);
  if (sites.length > MOST_SEATED) return overDepths(limits, seats, worth, towardFirstM, lastM);

  const [nearM, spareM] = [DIRECT_NEAR, DIRECT_SPARE].map((share) => share * limits.uav.altitudeM);
  const indirectM = Math.min(firstM + spareM, sites[DIRECT_USERS]?.awayM ?? Number.POSITIVE_INFINITY);
  const nearestM: Nearest = (depthM) => Math.max(towardFirstM(depthM), Math.min(nearM, indirectM - depthM));
  let most = overDepths(limits, seats, worth, nearestM, lastM + spareM);
  for (const best of sites.slice(0, DIRECT_USERS)) {
    if (best.awayM + spareM < leastDepthM(limits)) continue;
    const direct = (lostNats: number): number => {
      const ceiling = (fromM: number, toM: number): number =>
        worth(best.awayM - toM, Math.log1p(limits.snr(fromM)), lostNats);
      return peak(Math.min(nearM, best.awayM), ceiling, DIRECT_SPLITS);
    };
    if (direct(0) <= most) break;
    seats.place((site) => besideM(site, best, nearM, spareM), nearM);
    seats.auction();
    most = Math.max(most, direct(seats.leastLoss()));
  }
  return most;
}
