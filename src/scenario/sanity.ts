import type { Scenario } from "./types.js";

const LIKELY_DBM_FROM_W = 15;

/** What is legal in a scenario, but more often a slip than meant. */
export function scenarioWarnings({ radio }: Scenario): string[] {
  if (radio.powerW < LIKELY_DBM_FROM_W) return [];
  return [`radio.powerW is ${radio.powerW} W, which is a lot for a drone. If that figure is in dBm, give it in watts.`];
}
