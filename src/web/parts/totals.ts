import { percentText, unitsOf } from "../../formats/units.js";
import type { Plan, Totals } from "../../plan/types.js";

export const TOTAL_NAMES: Record<keyof Totals, string> = {
  missionS: "Time",
  throughputBitsPerHz: "Delivered",
  minDemandRatio: "Worst served",
  distanceM: "Distance",
  energyWh: "Energy",
};

export function totalTexts({ scenario, totals }: Plan): Record<keyof Totals, string> {
  const { time, data, distance, energy } = unitsOf(scenario);
  return {
    missionS: time.text(totals.missionS),
    throughputBitsPerHz: data.text(totals.throughputBitsPerHz),
    minDemandRatio: percentText(totals.minDemandRatio),
    distanceM: distance.text(totals.distanceM),
    energyWh: energy.text(totals.energyWh),
  };
}
