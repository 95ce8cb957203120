import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../../src/model/errors.js";
import { InfeasibleError } from "../../../src/plan/diagnosis.js";
import { verify } from "../../../src/plan/verify.js";
import { plan } from "../../../src/planners/plan.js";
import { withSetting } from "../../../src/scenario/settings.js";
import { at, hotspots } from "./support.js";

const METHODS = ["paper", "centroid", "ofdma"] as const;
const THREE = hotspots(
  [
    [500, 0],
    [900, 500],
    [300, 900],
  ],
  4,
);
const scenarioOf = (users, settings = {}) => ({ users, mission: { durationS: 400 }, ...settings });
const stopsOf = (result) => result.flights[0].stops;
const failure = (scenario, options) =>
  plan(scenario, options).then(
    () => expect.fail("it planned"),
    (error) => error,
  );

/** Plans again with all that the error advises. */
function rerun(scenario, options, { diagnosis }) {
  const advised = /It takes --clusters (\d+)/.exec(diagnosis.message);
  const cured = diagnosis.remedies.reduce((input, { key, value }) => withSetting(input, key, value), scenario);
  return plan(cured, advised ? { ...options, clusters: Number(advised[1]) } : options);
}

describe.each(METHODS)("%s", (method) => {
  test("one user has the whole budget and all the time that the flight leaves", async () => {
    const { totals } = await plan(scenarioOf(at([800, 0])), { method });
    // 800 m take 102 s, and the SNR overhead is 0.2 * 1e8 / 150^2.
    expect(totals.throughputBitsPerHz / (298 * Math.log2(1 + 2e7 / 150 ** 2))).toBeCloseTo(1, 3);
  });

  test("the same seed gives the same plan", async () => {
    const run = () => plan(scenarioOf(THREE, { mission: { durationS: 600 } }), { method, clusters: 10, seed: 7 });
    expect(JSON.stringify(await run())).toBe(JSON.stringify(await run()));
  });

  test("on any scenario: a valid plan whose objective never fell, or advice that leads to one", async () => {
    const spot = fc.record({ x: fc.nat(12), y: fc.nat(12) });
    const own = fc.record(
      { minSinr: fc.constantFrom(0.05, 1, 4), demandBitsPerHz: fc.constantFrom(0.1, 3, 40) },
      { requiredKeys: [] },
    );
    const inputs = fc.record({
      spots: fc.array(fc.tuple(spot, own), { minLength: 1, maxLength: 12, size: "max" }),
      gridM: fc.constantFrom(0, 1, 25, 200),
      geographic: fc.boolean(),
      clusters: fc.option(fc.nat(), { nil: undefined, freq: 2 }),
      preset: fc.constantFrom("paper", "field"),
      radio: fc.record({
        powerW: fc.constantFrom(2e-4, 0.2, 5),
        channel: fc.constantFrom("free-space", "suburban", "high-rise"),
        minElevationDeg: fc.constantFrom(0, 35, 80),
        maxGroupSize: fc.constantFrom(null, 1, 3),
        subbandNoise: fc.constantFrom("scaled", "full"),
      }),
      uav: fc.record({ batteryWh: fc.constantFrom(null, 20, 200) }),
      mission: fc.record({ durationS: fc.constantFrom(100, 900, 9000), returnToStart: fc.boolean() }),
    });
    const property = fc.asyncProperty(inputs, async ({ spots, gridM, geographic, clusters, ...settings }) => {
      const users = spots.map(([{ x, y }, service]) => ({
        ...(geographic
          ? { lat: -37 + (y * gridM) / 1e5, lon: 145 + (x * gridM) / 1e5 }
          : { x: x * gridM, y: y * gridM }),
        ...service,
      }));
      const scenario = { ...settings, users };
      const options = { method, clusters: (clusters && 1 + (clusters % users.length)) || undefined };
      const result = await plan(scenario, options).catch((error) => {
        if (error instanceof InfeasibleError) return rerun(scenario, options, error);
        throw error;
      });
      expect(verify(result).faults).toEqual([]);
      expect(result.convergence).toEqual(result.convergence.toSorted((a, b) => a - b));
      expect(result.convergence.at(-1) / result.totals.throughputBitsPerHz).toBeCloseTo(1, 10);
      if (geographic) expect(stopsOf(result).every(({ holdS }) => Number.isInteger(holdS))).toBe(true);
    });
    await fc.assert(property, { seed: 1, numRuns: 50 });
  });
});

test("centroid stays at the centroids, and paper moves toward the strongest user on no longer a route", async () => {
  const scenario = scenarioOf(at([500, 60], [420, -20], [640, -40]));
  const [centroid, paper] = await Promise.all(["centroid", "paper"].map((method) => plan(scenario, { method })));
  expect(stopsOf(centroid)).toMatchObject([{ x: 520, y: 0 }]);
  const strongestM = (result) => stopsOf(result)[0].groups[0].users[0].distanceM;
  expect(strongestM(paper)).toBeLessThan(strongestM(centroid) / 2);
  expect(paper.totals.distanceM).toBeLessThanOrEqual(520.001);
  expect(paper.totals.throughputBitsPerHz).toBeGreaterThan(centroid.totals.throughputBitsPerHz);
});

test("twenty users on one spot need more clusters than the elbow's, and the plan says so", async () => {
  const result = await plan(scenarioOf(Array(20).fill({ x: 300, y: 0 })), { method: "paper" });
  // Two halves of ten are still too many.
  expect(stopsOf(result)).toHaveLength(4);
  expect(result.notes[0]).toMatch(/4 clusters, raised from the elbow's 1, at which a cluster of 20 users .* SINR/);
});

test("a dense crowd is split without parting everyone else", async () => {
  const crowd = Array.from({ length: 12 }, (_, i) => ({ x: 1500 + i, y: 1500 }));
  const result = await plan(scenarioOf([...THREE, ...crowd], { mission: { durationS: 900 } }), { method: "centroid" });
  expect(
    stopsOf(result)
      .map(({ groups }) => groups[0].users.length)
      .sort(),
  ).toEqual([4, 4, 4, 6, 6]);
});

test("a battery that binds shortens the hovering, and the plan says so", async () => {
  const result = await plan(scenarioOf(THREE, { uav: { batteryWh: 20, reserve: 0.4 } }), { method: "paper" });
  expect(result.totals.energyWh).toBeCloseTo(12, 4);
  expect(result.totals.missionS).toBeLessThan(350);
  expect(result.notes.join()).toMatch(/The battery ends the flight/);
});

test("a genetic route that leaves too little time is searched for again", async () => {
  const users = Array.from({ length: 9 }, (_, m) => ({ x: 400 * (m + 1), y: 0 }));
  const genetic = { population: 20, generations: 10 };
  const run = (durationS) => plan({ users, mission: { durationS } }, { method: "centroid", clusters: 9, genetic });
  const first = await run(5000);
  const again = await run(first.totals.distanceM / 8);
  expect(again.totals.distanceM).toBeLessThan(first.totals.distanceM);
  expect(again.notes[1]).toMatch(/20 routes, 10 generations.*the best of 30 runs/);
});

test("a stopped run returns the iterate that it had reached", async () => {
  const controller = new AbortController();
  const values = [];
  const onProgress = ({ best }) => best && values.push(best.value) === 2 && controller.abort();
  const result = await plan(scenarioOf(THREE), { method: "paper", signal: controller.signal, onProgress });
  expect(result.convergence).toEqual(values);
  expect(result.totals.throughputBitsPerHz).toBeCloseTo(values[1], 8);
});

test.each([
  [{ uav: { count: 2 } }, {}, "uav.count", /Set uav.count=1/],
  [{ mission: {} }, {}, "mission.durationS", /"time".*--duration/],
  [{ mission: { durationS: 400, objective: "time" } }, {}, "mission.objective", /"time".*"throughput"/],
  [{ mission: { durationS: 400, objective: "fairness" } }, {}, "mission.objective", /"fairness"/],
  [{ mission: { durationS: 400, objective: "energy" } }, {}, "mission.objective", /"energy"/],
  [{}, { clusters: 13 }, "clusters", /--clusters 12 or fewer/],
  [{ users: Array(2001).fill({ x: 1, y: 1 }) }, {}, "users", /at most 2000/],
])("refuses by name, with the cure: case %#", async (settings, options, path, cure) => {
  const error = await failure(scenarioOf(THREE, settings), { method: "paper", ...options });
  expect(error).toBeInstanceOf(InputError);
  expect(error.problems).toEqual([{ path, message: expect.stringMatching(cure) }]);
});

test.each([
  ["time", { mission: { durationS: 150 } }, {}, /needs \d+ s, has 150 s/, ["mission.durationS"]],
  ["battery", { uav: { batteryWh: 5 } }, {}, /single flight/, ["uav.batteryWh"]],
  ["clusters", {}, { clusters: 1 }, /12 users cannot be served.*--clusters 3/, []],
  [
    "power",
    { service: { minSinr: 1000 }, mission: { durationS: 150 } },
    {},
    /u1: SINR out of reach/,
    ["radio.powerW", "mission.durationS"],
  ],
])("too little %s: the error names values that work", async (_name, settings, chosen, message, keys) => {
  const [scenario, options] = [scenarioOf(THREE, settings), { method: "paper", ...chosen }];
  const error = await failure(scenario, options);
  expect(error.message).toMatch(message);
  expect(error.diagnosis.remedies.map(({ key }) => key)).toEqual(keys);
  expect(verify(await rerun(scenario, options, error)).faults).toEqual([]);
});
