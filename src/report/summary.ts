import type { Plan } from "../plan/types.js";

/** The few lines that the terminal shows of a plan. */
export function summaryText(plan: Plan): string {
  return Object.entries(plan.totals)
    .map(([key, value]) => `${key}: ${value}`)
    .join("\n");
}
