// Makes one layout of two: a neighbourhood from the donor, and the rest from the host.
import type { Random } from "../../model/random.js";
import type { Point } from "../../model/types.js";
import { type Layout, type LayoutFlight, type LayoutStop, usersOf } from "./layout.js";
import { length, type Problem } from "./problem.js";

function without(stops: readonly LayoutStop[], taken: ReadonlySet<number>): LayoutStop[] {
  return stops
    .map(({ x, y, groups }) => ({
      x,
      y,
      groups: groups.map((users) => users.filter((user) => !taken.has(user))).filter((users) => users.length > 0),
    }))
    .filter(({ groups }) => groups.length > 0);
}

/** The stops within a circle come from the donor. Their order is left for the search to mend. */
function spliceStops(host: LayoutFlight, donor: LayoutFlight, awayM: (point: Point) => number, share: number): Layout {
  const radiusM = donor.stops.map(awayM).sort((a, b) => a - b)[Math.floor(share * donor.stops.length)];
  const given = donor.stops.filter((stop) => awayM(stop) <= radiusM);
  const taken = new Set(given.flatMap(({ groups }) => groups.flat()));
  const outside = host.stops.filter((stop) => awayM(stop) > radiusM);
  return [{ drone: host.drone, stops: [...without(outside, taken), ...given] }];
}

/** The donor's nearest flights take the place of those of the host that they most overlap. */
function spliceFlights(host: Layout, donor: Layout, awayM: (point: Point) => number, share: number): Layout {
  const count = Math.min(host.length, Math.ceil(share * donor.length));
  const best = (flights: Layout, rank: (flight: LayoutFlight) => number): Layout =>
    flights
      .map((flight) => ({ flight, rank: rank(flight) }))
      .sort((a, b) => a.rank - b.rank)
      .slice(0, count)
      .map(({ flight }) => flight);
  const given = best(donor, ({ stops }) => stops.reduce((sum, stop) => sum + awayM(stop), 0) / stops.length);
  const taken = new Set(usersOf(given));
  const dropped = best(host, (flight) => -usersOf([flight]).filter((user) => taken.has(user)).length);
  const kept = host.filter((flight) => !dropped.includes(flight));
  return [
    ...kept
      .map(({ drone, stops }) => ({ drone, stops: without(stops, taken) }))
      .filter(({ stops }) => stops.length > 0),
    ...given.map(({ stops }, index) => ({ drone: dropped[index].drone, stops })),
  ];
}

/** Users along the seam may be left out. */
export function splice(problem: Problem, host: Layout, donor: Layout, random: Random): Layout {
  const user = random.below(problem.size);
  const awayM = ({ x, y }: Point): number => length(x - problem.x[user], y - problem.y[user]);
  const share = 0.15 + 0.45 * random.next();
  return host.length === 1 && donor.length === 1
    ? spliceStops(host[0], donor[0], awayM, share)
    : spliceFlights(host, donor, awayM, share);
}
