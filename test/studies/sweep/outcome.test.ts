import { expect, test } from "vitest";
import { outcomeOf } from "../../../src/studies/sweep/outcome.js";
import { studyOf } from "./support.js";

const layout = { type: "file", path: "points.csv" };

test("a lone user under the start gets the overhead rate for the whole mission", async () => {
  const { metrics } = await outcomeOf(studyOf({ layout }, [{ x: 0, y: 0 }]), 0);
  // The SNR is 0.2 W * 1e-6 / (1e-14 W * 150^2).
  expect(metrics.throughputBitsPerHz).toBeCloseTo(200 * Math.log2(1 + 0.2e8 / 150 ** 2), 1);
  expect(metrics).toMatchObject({ jainIndex: 1, flights: 1, stops: 1, groups: 1, distanceM: 0 });
});

test("Jain's index weighs each user by its demand", async () => {
  const points = [1, 9].map((demandBitsPerHz, n) => ({ x: 10 * n, y: 0, demandBitsPerHz }));
  const scenario = { mission: { durationS: 200, objective: "fairness" } };
  const { metrics } = await outcomeOf(studyOf({ layout, scenario, methods: ["tdma"] }, points), 0);
  // By data delivered alone it would be 100 / 164.
  expect(metrics.jainIndex).toBeCloseTo(1, 3);
  expect(metrics.groups).toBe(2);
});

test("an infeasible run keeps its reason", async () => {
  const outcome = await outcomeOf(studyOf({ scenario: { mission: { durationS: 0.1 } } }), 0);
  expect(outcome).toEqual({ status: "infeasible", proved: true, note: expect.stringContaining("Not enough time") });
});

test("any other error is an outcome too, and not taken for infeasibility", async () => {
  const outcome = await outcomeOf(studyOf({ layout }, []), 0);
  expect(outcome).toEqual({ status: "failed", note: expect.stringContaining("users") });
});
