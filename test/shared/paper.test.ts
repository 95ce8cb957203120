import { describe, expect, test } from "vitest";
import { plan } from "../../src/planners/plan.js";
import { hoverplan } from "../support/cli.js";
import { referee, references, shared, sharedJson } from "../support/shared.js";

const REFERENCES = references("cases");
const CASES = Object.keys(REFERENCES).filter((name) => /^(paper|cone)/.test(name));

describe.each(CASES)("%s", (name) => {
  test.each(["paper", "centroid", "ofdma"] as const)("the referee accepts %s", async (method) => {
    const result = await plan(sharedJson("cases", `${name}.json`), { method });
    const verdict = referee(result, shared("cases", `${name}.json`));
    expect(verdict.faults).toEqual([]);
    expect(verdict.throughputBitsPerHz / result.convergence.at(-1)).toBeCloseTo(1, 8);
    expect(result.notes.join()).not.toMatch(/solver|limit on passes/);
  });
});

test.each(CASES.filter((name) => name.includes("19")))("centroid is within 1%% of SciPy's on %s", async (name) => {
  const { totals } = await plan(sharedJson("cases", `${name}.json`), { method: "centroid", clusters: 5 });
  expect(Math.abs(totals.throughputBitsPerHz / Number(REFERENCES[name].centroid) - 1)).toBeLessThan(0.01);
});

test("the referee accepts OFDMA with full-band noise", async () => {
  const scenario = sharedJson("cases", "paper19-1.json");
  scenario.radio.subbandNoise = "full";
  expect(referee(await plan(scenario, { method: "ofdma" })).faults).toEqual([]);
});

test.each([
  ["melbourne_sensors_semicolon.csv", 136, ["--preset", "paper", "--duration", 7200]],
  ["nanao_open_shelters_2024-01-11.csv", 28, ["--duration", 20_000, "--set", "uav.batteryWh=null"]],
])("paper serves everyone in %s", (file, count, flags) => {
  const run = hoverplan("plan", shared("points", file), "--method", "paper", "--json", ...flags);
  expect(run.status, run.stderr).toBe(0);
  const result = JSON.parse(run.stdout);
  expect(result.flights[0].stops.flatMap((stop) => stop.groups[0].users)).toHaveLength(count);
  expect(referee(result).faults).toEqual([]);
});
