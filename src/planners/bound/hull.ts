// A closed route is no shorter than the edge of its convex hull: "The hull" in docs/bound.md.
import { type Disc, givenM, pulledS } from "./discs.js";

const DIRECTIONS = 40;
const ROUNDS = 60;
const SECTORS = 48;
const MOST_IN_SECTOR = 8;

/** The outermost users in each direction from the middle of them all. Leaving users out keeps a bound valid. */
function outermost(discs: readonly Disc[]): readonly Disc[] {
  if (discs.length <= SECTORS * MOST_IN_SECTOR) return discs;
  const middleX = discs.reduce((sum, disc) => sum + disc.x, 0) / discs.length;
  const middleY = discs.reduce((sum, disc) => sum + disc.y, 0) / discs.length;
  const taken = new Int32Array(SECTORS + 1);
  return discs
    .map((disc) => ({ disc, outM: Math.hypot(disc.x - middleX, disc.y - middleY) - disc.rangeM }))
    .sort((a, b) => b.outM - a.outM)
    .map(({ disc }) => disc)
    .filter(({ x, y }) => {
      const sector = Math.floor(SECTORS * (0.5 + Math.atan2(y - middleY, x - middleX) / (2 * Math.PI)));
      return taken[sector]++ < MOST_IN_SECTOR;
    });
}

/** The index of the point that lies farthest along a direction, or -1 where the start does. */
function farthestAlong(xs: Float64Array, ys: Float64Array, east: number, north: number): number {
  let best = -1;
  let bestM = 0;
  for (let i = 0; i < xs.length; i++) {
    const alongM = east * xs[i] + north * ys[i];
    if (alongM > bestM) {
      best = i;
      bestM = alongM;
    }
  }
  return best;
}

/**
 * A floor on `perM` times the hull's perimeter plus the penalties. Each direction has a force to share among the
 * users. Every sharing gives a floor, and Frank-Wolfe steps look for a high one.
 */
export function hullS(all: readonly Disc[], perM: number): number {
  const discs = outermost(all);
  const strength = 2 * Math.sin(Math.PI / DIRECTIONS) * perM;
  const [forceX, forceY] = [new Float64Array(discs.length), new Float64Array(discs.length)];
  const [stopX, stopY] = [Float64Array.from(discs, ({ x }) => x), Float64Array.from(discs, ({ y }) => y)];
  let best = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const step = 2 / (round + 2);
    for (let j = 0; j < DIRECTIONS; j++) {
      const east = Math.cos((2 * Math.PI * j) / DIRECTIONS);
      const north = Math.sin((2 * Math.PI * j) / DIRECTIONS);
      const i = farthestAlong(stopX, stopY, east, north);
      if (i < 0) continue;
      forceX[i] += step * strength * east;
      forceY[i] += step * strength * north;
    }
    const kept = 1 - 2 / (round + 3);
    let value = 0;
    for (let i = 0; i < discs.length; i++) {
      const pull = Math.sqrt(forceX[i] * forceX[i] + forceY[i] * forceY[i]);
      if (pull === 0) continue;
      value += pulledS(discs[i], forceX[i], forceY[i]);
      const shift = givenM(discs[i], pull) / pull;
      stopX[i] = discs[i].x - shift * forceX[i];
      stopY[i] = discs[i].y - shift * forceY[i];
      forceX[i] *= kept;
      forceY[i] *= kept;
    }
    best = Math.max(best, value);
  }
  return best;
}
