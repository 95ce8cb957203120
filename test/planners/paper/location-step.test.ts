import { expect, test } from "vitest";
import { durationStep, startingHoldsS } from "../../../src/planners/paper/duration-step.js";
import { solveP3 } from "../../../src/planners/paper/location-program.js";
import { locationStep, withDecodingOrder } from "../../../src/planners/paper/location-step.js";
import { flightCost, sumRate, throughput } from "../../../src/planners/paper/problem.js";
import { at, failStall, problemFor, stopAt } from "./support.js";

/** (49) at a place, or -Infinity where it breaks (50a) to (50e): the paper's formulas, in its own units. */
function paperP3({ users, powersW, holdS, ...was }, x, y, routeM, coneM) {
  const [rho, noise, h2] = [1e-6, 1e-14, 150 ** 2];
  let total = 0;
  let below = 0;
  for (const [n, power] of powersW.entries()) {
    const rates = users.slice(0, n + 1).map((q) => {
      const u = (q.x - x) ** 2 + (q.y - y) ** 2;
      const ur = (q.x - was.x) ** 2 + (q.y - was.y) ** 2;
      const v = ur + 2 * ((q.x - was.x) * (was.x - x) + (q.y - was.y) * (was.y - y));
      const eta = users[n].minSinr;
      if (v < 0 || u > coneM ** 2 || u > (rho * (power - eta * below)) / (eta * noise) - h2) return -Infinity;
      const heard = (rho / (h2 + ur)) * (below + power) + noise;
      const c = (((rho * Math.LOG2E) / (h2 + ur) ** 2) * (below + power)) / heard;
      return -c * (u - ur) + Math.log2(heard) - Math.log2((rho / (h2 + v)) * below + noise);
    });
    if (Math.min(...rates) * holdS < users[n].demandBitsPerHz) return -Infinity;
    total += Math.min(...rates);
    below += power;
  }
  return Math.hypot(x, y) <= routeM ? total : -Infinity;
}

test.each([
  ["nothing binds", {}, 100],
  ["the route binds", {}, 0],
  ["the SINR limits bind", { radio: { powerW: 0.0033 } }, 100],
  ["the demands bind", { service: { demandBitsPerHz: 20, minSinr: 0.1 }, radio: { powerW: 0.0033 } }, 100],
  ["the cone binds", { radio: { minElevationDeg: 35 } }, 100],
])("(P3) agrees with a grid search of the paper's formulas where %s", (_name, settings, spareS) => {
  const problem = problemFor(at([560, 450], [380, 560], [350, 250]), settings);
  const stop = stopAt(problem, 470, 420, 20);
  const routeM = Math.hypot(470, 420) + 8 * spareS;
  const coneM = 150 / Math.tan((problem.radio.minElevationDeg * Math.PI) / 180);
  let best = { value: -Infinity, x: 470, y: 420 };
  for (const step of [1, 0.05, 0.002]) {
    const centre = best;
    for (let i = -100; i <= 100; i++) {
      for (let j = -100; j <= 100; j++) {
        const [x, y] = [centre.x + i * step, centre.y + j * step];
        const value = paperP3(stop, x, y, routeM, coneM);
        if (value > best.value) best = { value, x, y };
      }
    }
  }
  const [target] = solveP3(problem, [stop], [0], spareS);
  expect(Math.hypot(best.x - 470, best.y - 420)).toBeGreaterThan(1);
  expect(Math.hypot(best.x - target.x, best.y - target.y)).toBeLessThan(0.2);
});

test("a route too long for one program still moves, and gets no longer", () => {
  const pairs = Array.from({ length: 70 }, (_, m) => at([300 * m + 260, 30], [300 * m + 400, -90]));
  const problem = problemFor(pairs.flat(), { mission: { durationS: 4000 } });
  const stops = pairs.map((_, m) => stopAt(problem, 300 * m + 300, 0, 10, problem.users.slice(2 * m, 2 * m + 2)));
  const flightS = flightCost(problem, stops).seconds;
  const moved = locationStep(problem, stops, flightS, failStall);
  expect(moved.every((stop, m) => sumRate(problem, stop) > sumRate(problem, stops[m]))).toBe(true);
  expect(flightCost(problem, moved).seconds).toBeLessThan(flightS * (1 + 1e-7));
});

test("the decoding order follows the stop, unless a user's own limit forbids it", () => {
  const afterMove = (minSinr) => {
    const problem = problemFor(
      [
        { x: 0, y: 0 },
        { x: 100, y: 0, minSinr },
      ],
      { radio: { powerW: 0.05 } },
    );
    const moved = { ...stopAt(problem, 40, 0, 20), x: 60 };
    const sorted = withDecodingOrder(problem, moved);
    expect(throughput(problem, [sorted])).toBeGreaterThanOrEqual(throughput(problem, [moved]));
    return sorted.users.map(({ id }) => id);
  };
  expect(afterMove(1)).toEqual(["u2", "u1"]);
  expect(afterMove(20)).toEqual(["u1", "u2"]);
});

test("(P4) gives each group its least time, and the best group the rest", () => {
  const problem = problemFor(at([400, 150], [800, 0]));
  const stops = [400, 800].map((x, m) => stopAt(problem, x, 0, 10, [problem.users[m]]));
  const leastS = 3 / Math.log2(1 + 2e7 / (2 * 150 ** 2));
  // Two legs of 400 / 8 + 8 / 4 seconds.
  const holdsS = durationStep(problem, stops).map(({ holdS }) => holdS);
  expect(holdsS).toEqual([expect.closeTo(leastS, 9), expect.closeTo(400 - 104 - leastS, 9)]);
});

test("the hover times start equal, unless a group needs more", () => {
  const problem = problemFor(at([400, 0], [800, 0]));
  expect(startingHoldsS(problem, problem.users, [10, 100])).toEqual([148, 148]);
  expect(startingHoldsS(problem, problem.users, [10, 200])).toEqual([53, 243]);
});
