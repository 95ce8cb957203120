import { expect, test } from "vitest";
import { InputError, plan, verify } from "../../src/index.js";
import { Random } from "../../src/model/random.js";
import { scatter } from "./joint/support.js";

const scenario = { users: scatter(new Random(1), 25, 3000, 6), radio: { channel: "urban" } };
const effort = 0.1;

test("one seed gives the same bytes, and leaves its input alone", async () => {
  const before = JSON.stringify(scenario);
  const text = async (seed) => JSON.stringify((await plan(scenario, { effort, seed })).flights);
  expect(await text(7)).toBe(await text(7));
  expect(await text(7)).not.toBe(await text(8));
  expect(JSON.stringify(scenario)).toBe(before);
});

test("progress rises to the end, and each best plan is valid and better than the last", async () => {
  const seen = [];
  const found = await plan(scenario, { effort, onProgress: (progress) => seen.push(progress) });
  const fractions = seen.map(({ fraction }) => fraction);
  const bests = seen.flatMap(({ best }) => best ?? []);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBeCloseTo(1, 1);
  expect(bests.map(({ value }) => value)).toEqual(bests.map(({ value }) => value).toSorted((a, b) => b - a));
  expect(bests[0].plan().totals.missionS).toBeCloseTo(bests[0].value, 6);
  expect(bests.at(-1).value).toBeCloseTo(found.totals.missionS, 6);
});

test("an abort keeps the best plan so far", async () => {
  const stopper = new AbortController();
  const onProgress = ({ best }) => best && stopper.abort();
  const found = await plan(scenario, { timeLimitS: 1e5, signal: stopper.signal, onProgress });
  expect(verify(found).valid).toBe(true);
  expect(found.notes.join()).toContain("Stopped early");
});

test("an abort before there is any plan throws its reason", async () => {
  await expect(plan(scenario, { signal: AbortSignal.abort(new Error("enough")) })).rejects.toThrow("enough");
});

test("even the shortest time limit gives a valid plan", async () => {
  expect(verify(await plan(scenario, { timeLimitS: 1e-6 })).valid).toBe(true);
});

test("free-space links under 10 degrees are warned of, with the settings that prevent them", async () => {
  const users = [{ x: 2000, y: 0 }];
  expect((await plan({ users })).warnings).toEqual([expect.stringMatching(/minElevationDeg.*radio\.channel/)]);
  expect((await plan({ users, radio: { minElevationDeg: 10 } })).warnings).toEqual([]);
});

test.each([
  [{ clusters: 3 }, 'the method "joint" cannot honour --clusters'],
  [{ method: "paper", partial: true }, 'the method "paper" cannot honour --partial'],
  [{ effort: 2, timeLimitS: 1 }, "Give one"],
  [{ timeLimit: 1 }, 'Did you mean "timeLimitS"?'],
  [{ seed: 1.5 }, "seed: must be a whole number"],
])("the options %j are refused", async (options, message) => {
  const error = await plan(scenario, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});
