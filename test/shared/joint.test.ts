import { describe, expect, test } from "vitest";
import { plan } from "../../src/index.js";
import { hoverplan } from "../support/cli.js";
import { referee, references, shared, sharedJson } from "../support/shared.js";

/** How much worse than its reference each case's plan is, as the referee counts it. */
async function shortfalls(folder) {
  const found = {};
  for (const [name, { measure, reference }] of Object.entries(references(folder))) {
    const planned = await plan(sharedJson(folder, `${name}.json`));
    const verdict = referee(planned, shared(folder, `${name}.json`));
    expect(verdict, name).toMatchObject({ valid: true });
    if (name.startsWith("paper")) expect(planned.bound.gap, name).toBeLessThan(0.015);
    found[name] = (verdict[measure] / reference - 1) * (measure.startsWith("throughput") ? -1 : 1);
  }
  return found;
}

test.each([
  ["cases", 0, 0.01],
  ["tours", 0.01, 0.03],
])("%s are on average within %f of their references, and each within %f", async (folder, onAverage, atWorst) => {
  const found = Object.entries(await shortfalls(folder));
  expect(found.filter(([, shortfall]) => shortfall > atWorst)).toEqual([]);
  expect(found.reduce((sum, [, shortfall]) => sum + shortfall, 0) / found.length).toBeLessThan(onAverage);
});

function refereed(file, ...flags) {
  const planned = JSON.parse(hoverplan("plan", shared("points", file), "--json", ...flags).stdout);
  const verdict = referee(planned);
  expect(verdict.valid).toBe(true);
  return { ...verdict, flights: planned.flights.length };
}

test("Nanao's shelters take several flights", () => {
  expect(refereed("nanao_open_shelters_2024-01-11.csv").flights).toBeGreaterThan(1);
});

describe.each(["melbourne_sensors_semicolon.csv", "ichikawa_shelters_sjis.csv"])("%s", (file) => {
  test("three drones, least energy and fair service each do their job", () => {
    const { missionS, energyWh } = refereed(file);
    expect(refereed(file, "--set", "uav.count=3").missionS).toBeLessThan(0.42 * missionS);
    expect(refereed(file, "--objective", "energy").energyWh).toBeLessThanOrEqual(energyWh);
    expect(refereed(file, "--objective", "fairness", "--duration", 2 * missionS).minDemandRatio).toBeGreaterThan(1.9);
  });
});
