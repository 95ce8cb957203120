// How long to search: in counted work, so that a seed gives one plan on any machine, or by the clock.
import type { PlannerSettings } from "../planner.js";
import { K } from "./knobs.js";

/** A share of the search. */
export interface Allowance {
  /** About how much work it has. */
  work: number;
  /** How much of it is used, from 0 to 1, once this much work is done. */
  fraction(workDone: number): number;
}

/** Work at default effort. It grows more slowly than the users do, so that large plans stay within reach. */
function defaultWork(size: number): number {
  return K.work * (size <= 200 ? 150_000_000 * (Math.max(size, 4) / 200) ** 1.4 : 150_000_000 * (size / 200) ** 0.6);
}

export class Budget {
  readonly work: number;
  readonly timed: boolean;
  private readonly startedMs = performance.now();
  private readonly limitMs: number;
  private workPerMs = 0;
  private spent = 0;
  private expected = 1;
  private shown = 0;

  constructor({ effort = 1, timeLimitS }: PlannerSettings, size: number) {
    this.work = effort * defaultWork(size);
    this.timed = timeLimitS !== undefined;
    this.limitMs = 1000 * (timeLimitS ?? Number.POSITIVE_INFINITY);
  }

  /** The share of the time limit that is used. */
  clock(): number {
    return this.timed ? Math.min(1, (performance.now() - this.startedMs) / this.limitMs) : 0;
  }

  /** Says how many times the default work is still to come. */
  expect(workShare: number): void {
    this.expected = this.spent + workShare;
  }

  spend(workShare: number): void {
    this.spent += workShare;
  }

  /** From 0 to 1, and never falling, with this much more work under way. */
  progress(workShare: number): number {
    const fraction = this.timed ? this.clock() : Math.min(1, (this.spent + workShare) / this.expected);
    this.shown = Math.max(this.shown, fraction);
    return this.shown;
  }

  /** `workShare` of the default work, or `timeShare` of the time limit if that ends sooner. */
  allow(workShare: number, timeShare: number): Allowance {
    const work = workShare * this.work;
    if (!this.timed) return { work, fraction: (workDone) => workDone / work };
    const fromMs = performance.now();
    const allowedMs = Math.max(1e-3, Math.min(timeShare, 1 - this.clock()) * this.limitMs);
    return {
      work: Math.min(work, (this.workPerMs || 10_000) * allowedMs),
      fraction: (workDone) => {
        const usedMs = performance.now() - fromMs;
        if (usedMs > 20) this.workPerMs = workDone / usedMs;
        return Math.max(workDone / work, usedMs / allowedMs);
      },
    };
  }
}
