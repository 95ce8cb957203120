import { expect, test } from "vitest";
import { optionsOf, runAt, runCount, scenarioOf, shardOf } from "../../../src/studies/sweep/runs.js";
import { studyOf } from "./support.js";

const runsOf = (study) => Array.from({ length: runCount(study) }, (_, index) => runAt(study, index));
const usersOf = (study) => runsOf(study).map((run) => scenarioOf(study, run).users);

test("runs go by cell, drop and method, and the grid's last key changes fastest", () => {
  const study = studyOf({ grid: { "uav.swapS": [9, 1], "uav.count": [1, 2] }, methods: ["joint", "tdma"], drops: 2 });
  const expected = [];
  for (const swapS of [9, 1]) {
    for (const count of [1, 2]) {
      for (const drop of [0, 1]) expected.push([swapS, count, drop, "joint"], [swapS, count, drop, "tdma"]);
    }
  }
  expect(runsOf(study).map(({ cell, drop, method }) => [...Object.values(cell), drop, method.name])).toEqual(expected);
});

test("every method and cell sees the same drops", () => {
  const study = studyOf({ grid: { "radio.powerW": [1, 2] }, methods: ["joint", "paper"] });
  const seen = usersOf(study).map((users) => JSON.stringify(users));
  expect(new Set(seen).size).toBe(3);
  expect(seen).toEqual(runsOf(study).map(({ drop }) => seen[2 * drop]));
});

test("neighbouring seeds share no drop", () => {
  const seeds = [1, 2, 3].flatMap((seed) => runsOf(studyOf({ seed, drops: 500 })).map((run) => run.seed));
  expect(new Set(seeds).size).toBe(1500);
});

test("a user's place is uniform over the drops, and independent of that in the drop before", () => {
  const xs = usersOf(studyOf({ drops: 4000 })).map(([{ x }]) => x);
  const counts = Array(16).fill(0);
  for (let drop = 0; drop < xs.length; drop += 2)
    counts[4 * Math.floor(xs[drop] / 150) + Math.floor(xs[drop + 1] / 150)]++;
  // Chi-squared with 15 degrees of freedom passes 37.7 once in a thousand.
  expect(counts.reduce((sum, count) => sum + (count - 125) ** 2 / 125, 0)).toBeLessThan(37.7);
});

test("a wider field holds the same drop, stretched both ways", () => {
  const [narrow, wide] = usersOf(studyOf({ grid: { "layout.widthM": [100, 300] }, drops: 1 }));
  expect(wide).toEqual(narrow.map(({ x, y }) => ({ x: expect.closeTo(3 * x, 2), y: expect.closeTo(3 * y, 2) })));
});

test("a file gives all its users, or a sample that grows with its size and differs by drop", () => {
  const points = Array.from({ length: 30 }, (_, n) => ({ id: `p${n}`, x: n, y: 0 }));
  const layout = { type: "file", path: "points.csv" };
  expect(usersOf(studyOf({ layout, drops: 2 }, points))).toEqual([points, points]);
  const [few, otherFew, more] = usersOf(studyOf({ layout, grid: { "layout.users": [5, 12] }, drops: 2 }, points));
  expect([new Set(few).size, new Set(more).size]).toEqual([5, 12]);
  expect(more).toEqual(expect.arrayContaining(few));
  expect(otherFew).not.toEqual(few);
});

test("a method's own settings win over the grid, and tdma is joint with groups of one", () => {
  const methods = ["joint", { method: "joint", name: "pairs", set: { "radio.maxGroupSize": 2 } }, "tdma"];
  const study = studyOf({ grid: { "radio.maxGroupSize": [5] }, methods, drops: 1 });
  expect(runsOf(study).map((run) => scenarioOf(study, run).radio.maxGroupSize)).toEqual([5, 2, 1]);
  expect(optionsOf(runAt(study, 2)).method).toBe("joint");
});

test("each shard has as many runs of one method as of another", () => {
  const study = studyOf({ methods: ["joint", "paper"], drops: 4 });
  expect(runsOf(study).map((_, index) => shardOf(study, index, 2))).toEqual([1, 1, 2, 2, 1, 1, 2, 2]);
});
