// The public API. All of it must keep working in every later release, so it is small.
export { InputError } from "./model/errors.js";
export { InfeasibleError } from "./plan/diagnosis.js";
export type { Plan } from "./plan/types.js";
export { type Verdict, verify } from "./plan/verify.js";
export type { PlanOptions, Progress } from "./planners/options.js";
export { plan } from "./planners/plan.js";
export type { Scenario, ScenarioInput } from "./scenario/types.js";
