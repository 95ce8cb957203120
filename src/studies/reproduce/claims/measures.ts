// What the claims share. docs/reproduce.md gives the reason for each margin.
import type { Trial } from "../trial.js";
import { type Case, type Check, spreadOf, withUnit } from "./verdict.js";

export const MARGINS = {
  /** A smaller difference is taken for none. It is a hundred times the tolerance of Algorithm 3. */
  anyPercent: 0.1,
  muchPercent: 10,
  nearPercent: 10,
  moveM: 1,
};

export type Measured = Omit<Case, "layout">;

export function over(trials: readonly Trial[], casesOf: (trial: Trial) => Measured[]): Case[] {
  return trials.flatMap((trial) => casesOf(trial).map((one) => ({ layout: trial.layout, ...one })));
}

/** One case for each layout. */
export function perLayout(trials: readonly Trial[], measure: (trial: Trial) => number | undefined): Case[] {
  return over(trials, (trial) => [{ detail: "", value: measure(trial) }]);
}

export function percentAbove(value?: number, base?: number): number | undefined {
  return value === undefined || base === undefined ? undefined : 100 * (value / base - 1);
}

export function medianText({ cases, unit }: Pick<Check, "cases" | "unit">): string {
  const spread = spreadOf(cases);
  return spread ? withUnit(spread.median, unit) : "unknown";
}
