// Changes to the order of stops, and to which flight and drone has them.
import type { Flight, Stop } from "./parts.js";
import { length } from "./problem.js";
import type { State } from "./state.js";

const MOST_PAIRS = 200;

/** The stops up to and with `stop`, and those after it. */
function cutAfter(stop: Stop): [Stop[], Stop[]] {
  const route = stop.flight.route();
  const at = route.indexOf(stop) + 1;
  return [route.slice(0, at), route.slice(at)];
}

/**
 * Swaps the ends of the legs that leave `a` and `b`: 2-opt within a flight, an exchange of tails between two.
 * Does nothing, and returns false, if the legs would grow by more than `mostS`.
 */
export function reconnect({ routes, problem, random }: State, a: Stop, b: Stop, mostS: number): boolean {
  if (a === b) return false;
  const legS = (from: Stop, to: Stop): number => problem.legS(length(from.x - to.x, from.y - to.y));
  const oldS = a.next.legS + b.next.legS + mostS;
  const [first, second] = [a.flight, b.flight];
  if (first === second) {
    const ends = !problem.closed && (a.next.isHome || b.next.isHome);
    if (a.next === b || b.next === a || legS(a, b) + (ends ? 0 : legS(a.next, b.next)) > oldS) return false;
    const route = first.route();
    const [from, to] = [route.indexOf(a) + 1, route.indexOf(b) + 1].sort((i, j) => i - j);
    routes.reroute(first, [...route.slice(0, from), ...route.slice(from, to).reverse(), ...route.slice(to)]);
    return true;
  }
  const turned = problem.closed && random.next() < 0.5;
  const newS = turned
    ? legS(a, b) + legS(a.next, b.next)
    : routes.legTo(a.x, a.y, b.next) + routes.legTo(b.x, b.y, a.next);
  if (newS > oldS) return false;
  const [headA, tailA] = cutAfter(a);
  const [headB, tailB] = cutAfter(b);
  routes.reroute(first, headA.concat(turned ? headB.reverse() : tailB));
  routes.reroute(second, turned ? tailA.reverse().concat(tailB) : headB.concat(tailA));
  return true;
}

/** Gives the stops after `stop` a flight of their own. */
export function splitFlight(state: State, stop: Stop): boolean {
  const drone = state.freeDrone();
  if (drone < 0 || stop.next.isHome) return false;
  const [head, tail] = cutAfter(stop);
  state.routes.reroute(stop.flight, head);
  state.routes.reroute(state.routes.addFlight(drone), tail);
  return true;
}

/** Moves or swaps one flight between the drone that ends last and another, if they then end closer together. */
export function balanceDrones(state: State): void {
  const { routes, random, pricer } = state;
  const { endS, flights } = routes;
  let last = 0;
  for (let drone = 1; drone < endS.length; drone++) if (endS[drone] > endS[last]) last = drone;
  const other = random.next() < 0.5 ? state.freeDrone() : random.below(endS.length);
  const leadS = endS[last] - endS[other];
  let gapS = leadS;
  let given: Flight | null = null;
  let taken: Flight | null = null;
  const others = [null, ...flights.filter(({ drone }) => drone === other)];
  const offset = random.below(flights.length);
  let pairs = 0;
  for (let i = 0; i < flights.length && pairs < MOST_PAIRS; i++) {
    const flight = flights[(i + offset) % flights.length];
    if (flight.drone !== last) continue;
    for (const back of others) {
      const afterS = Math.abs(leadS - 2 * (routes.slotS(flight) - (back ? routes.slotS(back) : 0)));
      if (afterS < gapS) [gapS, given, taken] = [afterS, flight, back];
    }
    pairs += others.length;
  }
  pricer.work += 4 + ((pairs + flights.length) >> 2);
  if (given) routes.assign(given, other);
  if (taken) routes.assign(taken, last);
}
