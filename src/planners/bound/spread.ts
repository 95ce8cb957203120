import { distanceM } from "../../model/flight.js";
import type { Site } from "./limits.js";

/** Users listed however close they are. Past these, only users whose ranges touch no other are listed. */
const LEAST_LISTED = 120;
const MOST_LISTED = 1000;

export interface Spread {
  index: number;
  /** The least gap between its range and the start or the range of an earlier user. Negative where they overlap. */
  gapM: number;
}

export function gapM(a: Site, b: Site): number {
  return distanceM(a, b) - a.rangeM - b.rangeM;
}

/** Users that are far apart: each is the one with the widest gap to those before it, so the gaps never rise. */
export function spreadOut(sites: readonly Site[]): Spread[] {
  const gapsM = Float64Array.from(sites, (site) => site.awayM - site.rangeM);
  const listed: Spread[] = [];
  let next = gapsM.reduce((best, gap, i) => (gap > gapsM[best] ? i : best), 0);
  while (listed.length < Math.min(sites.length, gapsM[next] > 0 ? MOST_LISTED : LEAST_LISTED)) {
    const site = sites[next];
    listed.push({ index: next, gapM: gapsM[next] });
    gapsM[next] = Number.NEGATIVE_INFINITY;
    for (let i = 0; i < sites.length; i++) {
      const gap = gapM(site, sites[i]);
      if (gap < gapsM[i]) gapsM[i] = gap;
    }
    for (let i = 0; i < sites.length; i++) if (gapsM[i] > gapsM[next]) next = i;
  }
  return listed;
}
