// Random positions of users, in a field with a corner at 0,0.
import type { Random } from "../model/random.js";
import type { Point } from "../model/types.js";

export interface UniformLayout {
  users: number;
  widthM: number;
  heightM: number;
}

export interface ThomasLayout extends UniformLayout {
  /** The number of parent points, round which the users gather. */
  hotspots: number;
  /** The standard deviation of a user's offset from its hotspot, along each axis. */
  spreadM: number;
  /** Deals user `i` to hotspot `i % hotspots`, rather than to one at random. */
  balanced: boolean;
}

/** Millimetres keep a saved scenario short, and hide the last digits of a platform's log and cos. */
const toMillimetre = (metres: number): number => Math.round(metres * 1000) / 1000 + 0;

/** A binomial point process. With the same random numbers, more users extend the layout of fewer. */
export function uniformLayout({ users, widthM, heightM }: UniformLayout, random: Random): Point[] {
  return Array.from({ length: users }, () => ({
    x: toMillimetre(random.next() * widthM),
    y: toMillimetre(random.next() * heightM),
  }));
}

/**
 * A Thomas process, given its numbers of users and hotspots: hotspots uniform in the field, and users normal round
 * them, so that some may fall outside it. Here too, more users extend the layout of fewer.
 */
export function thomasLayout(layout: ThomasLayout, random: Random): Point[] {
  const hotspots = uniformLayout({ ...layout, users: layout.hotspots }, random);
  return Array.from({ length: layout.users }, (_, index) => {
    const { x, y } = hotspots[layout.balanced ? index % hotspots.length : random.below(hotspots.length)];
    return {
      x: toMillimetre(x + layout.spreadM * random.normal()),
      y: toMillimetre(y + layout.spreadM * random.normal()),
    };
  });
}
