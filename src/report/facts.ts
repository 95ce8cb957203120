// The sentences that the summary and the report share.
import { numberText, objectiveUnit, percentText, unitsOf } from "../formats/units.js";
import { groupVisits, type StopVisit, stopVisits } from "../formats/visits.js";
import { MEASURES, type Plan } from "../plan/types.js";
import type { Objective } from "../scenario/types.js";

export const GOALS: Record<Objective, string> = {
  throughput: "most throughput",
  time: "least time",
  fairness: "most for the worst-served user",
  energy: "least energy",
};

/** As `counted`, with commas in a large count. */
export function countText(count: number, noun: string): string {
  return `${numberText(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function dronesFlown({ flights }: Plan): number[] {
  return [...new Set(flights.map(({ uav }) => uav))].sort((a, b) => a - b);
}

export function methodText({ method, access, seed, scenario }: Plan): string {
  return `${GOALS[scenario.mission.objective]} (method ${method}, ${access.toUpperCase()}, seed ${seed})`;
}

export function servedText(plan: Plan): string {
  const all = plan.scenario.users.length;
  const served = all - plan.unserved.length;
  const who = served === all ? countText(all, "user") : `${numberText(served)} of ${countText(all, "user")}`;
  return `${who} in ${countText(groupVisits(plan).length, "group")} at ${countText(stopVisits(plan).length, "stop")}`;
}

export function fleetText(plan: Plan): string {
  const flown = dronesFlown(plan).length;
  const { count } = plan.scenario.uav;
  const drones = flown === count ? countText(count, "drone") : `${flown} of ${countText(count, "drone")}`;
  return `${countText(plan.flights.length, "flight")} by ${drones}`;
}

export function boundText({ scenario, bound, unserved }: Plan): string {
  const side = MEASURES[scenario.mission.objective].maximised ? "gives more" : "needs less";
  const which = unserved.length ? "no plan for these users" : "no plan";
  return `${which} ${side} than ${objectiveUnit(scenario).text(bound.value)} (gap ${percentText(bound.gap)})`;
}

/** What `minDemandRatio` is a share of. */
export function shareOfDemandText({ unserved }: Plan): string {
  return unserved.length ? "of its demand, the unserved aside" : "of its demand";
}

/** The mean rate while the radio is on. */
export function meanRateText(plan: Plan): string {
  const servingS = stopVisits(plan).reduce((sum, { stop }) => sum + stop.holdS, 0);
  return unitsOf(plan.scenario).rate.text(plan.totals.throughputBitsPerHz / (servingS || 1));
}

/** "3", or "2.3" for the third stop of the second of several flights. */
export function stopName({ flights }: Plan, { flight, stop }: StopVisit["at"]): string {
  return flights.length > 1 ? `${flight}.${stop}` : `${stop}`;
}
