import { expect, test } from "vitest";
import { Random } from "../../../src/model/random.js";
import { powerStep } from "../../../src/planners/paper/power-step.js";
import { gainsOf, nearestFirst, servesItsUsers, sumRate } from "../../../src/planners/paper/problem.js";
import { leastHoldS, withExactPowers } from "../../../src/planners/paper/split.js";
import { at, failStall, problemFor, stopAt } from "./support.js";

test("one step is the optimum of (30), found here by trying every split", () => {
  const problem = problemFor(at([0, 0], [1500, 0]));
  const stop = stopAt(problem, 0, 0, 20);
  const [g1, g2] = gainsOf(problem, stop);
  const was = stop.powersW[0];
  // Two users spend the whole budget, so P_1 is the only freedom.
  const surrogate = (p) => Math.log(1 + g1 * p) + Math.log(1 + g2 * 0.2) - (g2 * (p - was)) / (1 + g2 * was);
  const splits = Array.from({ length: 20_000 }, (_, i) => (0.1 * i) / 20_000).filter((p) => 0.2 - 2 * p >= 1 / g2);
  const best = splits.reduce((a, b) => (surrogate(b) > surrogate(a) ? b : a));
  expect(best).toBeGreaterThan(2 * was);
  expect(powerStep(problem, stop, failStall).powersW[0] / best).toBeCloseTo(1, 3);
});

test("the converged (P2) is the exact power solution", () => {
  const random = new Random(3);
  let compared = 0;
  while (compared < 25) {
    // Users far apart, since a step of (P2) is about as long as the difference of their noises.
    const users = Array.from({ length: 2 + random.below(4) }, (_, n) => ({
      x: 450 * (n + 0.5 * random.next()),
      y: 0,
      minSinr: [0.05, 0.3, 1][random.below(3)],
      demandBitsPerHz: 1 + 5 * random.next(),
    }));
    const problem = problemFor(users);
    const leastS = leastHoldS(problem, nearestFirst({ x: 0, y: 0, users: problem.users }));
    if (!Number.isFinite(leastS)) continue;
    let stop = stopAt(problem, 0, 0, leastS * (1.05 + 3 * random.next()));
    const exact = withExactPowers(problem, stop);
    expect(servesItsUsers(problem, exact)).toBe(true);
    for (let step = 0, before = 0; step < 300 && sumRate(problem, stop) > before + 1e-9; step++) {
      before = sumRate(problem, stop);
      stop = powerStep(problem, stop, failStall);
    }
    expect(sumRate(problem, stop) / sumRate(problem, exact)).toBeCloseTo(1, 6);
    expect(stop.powersW.map((powerW, n) => powerW / exact.powersW[n])).toEqual(users.map(() => expect.closeTo(1, 3)));
    compared++;
  }
});

test.each([
  ["scaled", 2],
  ["full", 1],
])("OFDMA with %s noise fills water in one step", (subbandNoise, boost) => {
  const problem = problemFor(at([0, 0], [1000, 0]), { radio: { subbandNoise } }, "ofdma");
  const { powersW } = powerStep(problem, stopAt(problem, 0, 0, 20), failStall);
  // SNR per watt is 1e8 / distance^2. The powers differ by the difference of the noises.
  const difference = 1000 ** 2 / 1e8 / boost;
  expect(powersW).toEqual([expect.closeTo(0.1 + difference / 2, 4), expect.closeTo(0.1 - difference / 2, 4)]);
});

test("the least hold of users under the drone has a closed form", () => {
  const snr = (0.2 * 1e8) / 150 ** 2;
  const holdS = (count, access, radio = {}) => {
    const problem = problemFor(Array(count).fill({ x: 0, y: 0 }), { radio }, access);
    return leastHoldS(problem, { x: 0, y: 0, users: problem.users });
  };
  // With equal gains both schemes share one capacity. Full-band noise divides the SNR by the number of users.
  expect(holdS(4, "noma")).toBeCloseTo(12 / Math.log2(1 + snr), 8);
  expect(holdS(4, "ofdma")).toBeCloseTo(12 / Math.log2(1 + snr), 8);
  expect(holdS(4, "ofdma", { subbandNoise: "full" })).toBeCloseTo(12 / Math.log2(1 + snr / 4), 8);
  // 2^9 - 1 < 889 < 2^10 - 1
  expect([holdS(9, "noma"), holdS(10, "noma")].map(Number.isFinite)).toEqual([true, false]);
});
