import { Neighbours } from "./neighbours.js";
import type { Flight } from "./parts.js";
import { length } from "./problem.js";
import type { State } from "./state.js";
import { Tour } from "./tour.js";

const NEAR = 8;
const FEWEST_STOPS = 6;
const MOST_KICKS_PER_STOP = 20;

/** Puts a flight's stops in a better order, where they are, for about this much work. */
export function reorder({ problem, routes, random, pricer }: State, flight: Flight, work: number): void {
  if (flight.stops < FEWEST_STOPS) return;
  const stops = [flight.home, ...flight.route()];
  const x = Float64Array.from(stops, (stop) => stop.x);
  const y = Float64Array.from(stops, (stop) => stop.y);
  const neighbours = new Neighbours(x, y);
  // An open route is a ring through one more point, which is free to reach and tied to the home.
  const end = stops.length;
  const tieS = -flight.moveS - 1;
  const cost = (a: number, b: number): number => {
    if (a === end || b === end) return a === 0 || b === 0 ? tieS : 0;
    return problem.legS(length(x[a] - x[b], y[a] - y[b]));
  };
  const near = stops.map((_, point) => [...(problem.closed ? [] : [end]), ...neighbours.nearest(point, NEAR)]);
  const tour = new Tour(cost, problem.closed ? near : [...near, []]);
  tour.descend();
  for (let kicks = MOST_KICKS_PER_STOP * flight.stops; kicks > 0 && tour.work < work; kicks--) tour.kick(random);
  pricer.work += tour.work + 60 * stops.length;

  const ring = [...tour.order];
  const home = ring.indexOf(0);
  const order = [...ring.slice(home + 1), ...ring.slice(0, home)];
  if (order[0] === end) order.reverse();
  routes.reroute(
    flight,
    order.filter((point) => point !== end).map((point) => stops[point]),
  );
}
