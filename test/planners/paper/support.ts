import { nearestFirst, problemOf } from "../../../src/planners/paper/problem.js";
import { withStartingPowers } from "../../../src/planners/paper/split.js";
import { resolveScenario } from "../../../src/scenario/resolve.js";

export const at = (...pairs) => pairs.map(([x, y]) => ({ x, y }));

/** A problem at the paper's parameters, with 400 s unless told. */
export function problemFor(users, settings = {}, access: "noma" | "ofdma" = "noma") {
  return problemOf(resolveScenario({ users, mission: { durationS: 400 }, ...settings }), access);
}

/** A stop with the starting powers. It serves all the users unless told. */
export function stopAt(problem, x, y, holdS, users = problem.users) {
  return withStartingPowers(problem, nearestFirst({ x, y, users }), holdS);
}

/** `perSpot` users on a circle of 30 m round each centre. */
export function hotspots(centres, perSpot) {
  return centres.flatMap(([x, y]) =>
    Array.from({ length: perSpot }, (_, n) => ({
      x: x + 30 * Math.cos((2 * Math.PI * n) / perSpot + x),
      y: y + 30 * Math.sin((2 * Math.PI * n) / perSpot + x),
    })),
  );
}

export function failStall() {
  throw new Error("the solver stalled");
}
