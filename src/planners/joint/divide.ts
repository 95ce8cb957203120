// Cuts one long route into flights that fit their batteries and keep the drones about equally busy.
import type { Layout, LayoutFlight } from "./layout.js";
import type { Stop } from "./parts.js";
import { length, type Problem } from "./problem.js";

const HALVINGS = 14;

interface Cut extends LayoutFlight {
  drain: number;
}

/** Fills one flight after another to `mostDrain`. A group that fits no battery where it is, is left out. */
function cut(problem: Problem, route: readonly Stop[], scale: number, mostDrain: number): Cut[] {
  const { start } = problem.scenario;
  const legDrain = (from: { x: number; y: number }, to: Stop): number =>
    problem.legDrain(problem.legS(length(from.x - to.x, from.y - to.y)));
  const flights: Cut[] = [];
  let arrivalDrain = 0;
  let heldS = 0;
  for (const stop of route) {
    const { x, y } = stop;
    const outDrain = legDrain(start, stop);
    const homeDrain = problem.closed ? outDrain : 0;
    let groups: number[][] | undefined;
    for (const group of stop.groups) {
      const minS = group.minS * scale;
      if (outDrain + problem.flownS(minS) + homeDrain > problem.batteryDrain * (1 - 1e-6)) continue;
      let flight = flights.at(-1);
      if (flight && !groups) {
        arrivalDrain += problem.flownS(heldS) + legDrain(flight.stops[flight.stops.length - 1], stop);
        heldS = 0;
      }
      if (!flight || arrivalDrain + problem.flownS(heldS + minS) + homeDrain > mostDrain) {
        flight = { drone: 0, stops: [], drain: 0 };
        flights.push(flight);
        [arrivalDrain, heldS, groups] = [outDrain, 0, undefined];
      }
      if (!groups) {
        groups = [];
        flight.stops.push({ x, y, groups });
      }
      groups.push(group.users);
      heldS += minS;
      flight.drain = arrivalDrain + problem.flownS(heldS) + homeDrain;
    }
  }
  return flights;
}

/** Even flights, as many as keep every drone busy to the end. `scale` multiplies every hold. */
export function divide(problem: Problem, route: readonly Stop[], scale: number): Layout {
  const { drones, relaunches, batteryDrain } = problem;
  let enough = batteryDrain * (1 - 1e-6);
  let flights = cut(problem, route, scale, enough);
  const tooMany = !relaunches && flights.length > drones;
  if (drones > 1 || tooMany) {
    const count = relaunches ? drones * Math.ceil(flights.length / drones) : drones;
    if (tooMany) flights = cut(problem, route, scale, Number.POSITIVE_INFINITY);
    enough = flights.reduce((most, { drain }) => Math.max(most, drain), 0);
    for (let step = 0, tooLittle = 0; step < HALVINGS; step++) {
      const middle = (enough + tooLittle) / 2;
      const tried = cut(problem, route, scale, middle);
      if (tried.length > count) tooLittle = middle;
      else [enough, flights] = [middle, tried];
    }
  }
  const busy = new Float64Array(drones);
  for (const flight of flights.toSorted((a, b) => b.drain - a.drain)) {
    flight.drone = busy.indexOf(Math.min(...busy));
    busy[flight.drone] += flight.drain + problem.verticalS + problem.swapS + 1e-9;
  }
  return flights;
}
