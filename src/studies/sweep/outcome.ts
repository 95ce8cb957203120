import { InfeasibleError } from "../../plan/diagnosis.js";
import { linksOf, usersById } from "../../plan/evaluate.js";
import type { Plan } from "../../plan/types.js";
import { plan } from "../../planners/plan.js";
import type { User } from "../../scenario/types.js";
import { jainIndex } from "../statistics.js";
import { optionsOf, runAt, scenarioOf } from "./runs.js";
import type { Metric, Outcome, Study } from "./types.js";

function metricsOf({ scenario, flights, totals, bound }: Plan): Record<Metric, number> {
  const users = usersById(scenario);
  const stops = flights.flatMap((flight) => flight.stops);
  const shares = linksOf(flights).map((link) => link.deliveredBitsPerHz / (users.get(link.id) as User).demandBitsPerHz);
  return {
    ...totals,
    jainIndex: jainIndex(shares),
    gap: bound.gap,
    flights: flights.length,
    stops: stops.length,
    groups: stops.reduce((count, stop) => count + stop.groups.length, 0),
  };
}

/** Makes one run. A planner's fault is an outcome like any other, so that it cannot end the study. */
export async function outcomeOf(study: Study, index: number): Promise<Outcome> {
  const run = runAt(study, index);
  try {
    const found = await plan(scenarioOf(study, run), optionsOf(run));
    return { status: "feasible", metrics: metricsOf(found), note: found.warnings.join(" ") };
  } catch (error) {
    if (!(error instanceof InfeasibleError)) return { status: "failed", note: String(error) };
    return { status: "infeasible", proved: error.diagnosis.proved, note: error.diagnosis.message };
  }
}
