import { parseStudy } from "../../../src/studies/sweep/schema.js";
import { METRICS } from "../../../src/studies/sweep/types.js";

export const SMALL = {
  version: 1,
  scenario: { mission: { durationS: 200 } },
  layout: { type: "uniform", users: 4, widthM: 600 },
  methods: ["centroid"],
  drops: 3,
};

export const studyOf = (changes = {}, points = []) => ({ ...parseStudy({ ...SMALL, ...changes }), points });

/** The outcome of a run whose every metric is `value`. Null stands for an infeasible run. */
export function outcomeWith(value) {
  if (value === null) return { status: "infeasible", proved: false, note: "too far" };
  return { status: "feasible", note: "", metrics: Object.fromEntries(METRICS.map((metric) => [metric, value])) };
}
