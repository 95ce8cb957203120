// The units that each preset's readers think in.
import { bitsPerHzToMb } from "../model/units.js";
import { figure } from "../model/words.js";
import type { Objective, Scenario } from "../scenario/types.js";

export interface Unit {
  name: string;
  /** The ending of a column's name, as in `demandMB`. */
  suffix: string;
  /** Converts from the plan's own unit. */
  of: (value: number) => number;
  /** Converts, rounds and names: "12.5 min". */
  text: (value: number) => string;
}

type Units = Record<"data" | "rate" | "time" | "distance" | "energy", Unit>;

/** As `figure`, with commas from 10,000 up. */
export function numberText(value: number): string {
  return Math.abs(value) < 1e4 ? figure(value) : figure(value).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function percentText(share: number): string {
  return `${numberText(Number((100 * share).toFixed(2)))}%`;
}

function unit(name: string, suffix: string, factor = 1): Unit {
  return { name, suffix, of: (value) => value * factor, text: (value) => `${numberText(value * factor)} ${name}` };
}

export const SECONDS = unit("s", "S");
export const METRES = unit("m", "M");
const WATT_HOURS = unit("Wh", "Wh");

export function unitsOf({ preset, radio }: Scenario): Units {
  if (preset === "paper") {
    const [data, rate] = [unit("bit/Hz", "BitsPerHz"), unit("bit/s/Hz", "BitsPerSPerHz")];
    return { data, rate, time: SECONDS, distance: METRES, energy: WATT_HOURS };
  }
  return {
    data: unit("MB", "MB", bitsPerHzToMb(1, radio.bandwidthHz)),
    rate: unit("Mbit/s", "MbitPerS", radio.bandwidthHz / 1e6),
    time: unit("min", "Min", 1 / 60),
    distance: unit("km", "Km", 1 / 1000),
    energy: WATT_HOURS,
  };
}

/** The unit of the scenario's objective, and so of a plan's bound and convergence. */
export function objectiveUnit(scenario: Scenario): Unit {
  const { data, time, energy } = unitsOf(scenario);
  const units: Record<Objective, Unit> = { throughput: data, time, energy, fairness: unit("times demand", "Ratio") };
  return units[scenario.mission.objective];
}
