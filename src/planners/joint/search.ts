// All the searching on one set of users, and the best plan that it has found for their scenario.
import { Random } from "../../model/random.js";
import type { Unserved } from "../../plan/types.js";
import type { Scenario } from "../../scenario/types.js";
import type { Draft, Step } from "../planner.js";
import { Annealer, type Report } from "./anneal.js";
import type { Allowance, Budget } from "./budget.js";
import { Constructor } from "./construct.js";
import type { Goal } from "./costs.js";
import { K } from "./knobs.js";
import type { Layout } from "./layout.js";
import { Neighbours } from "./neighbours.js";
import { Problem } from "./problem.js";
import { type Schedule, schedule } from "./schedule.js";
import { splice } from "./splice.js";
import { State } from "./state.js";

export type Steps<Result> = Generator<Step, Result, void>;

/** One annealing run. Its shares are of the default work and of the time limit. */
export interface Round {
  goal: Goal;
  workShare: number;
  timeShare: number;
  from?: Layout;
  /** A plan to splice into `from`. */
  donor?: Schedule;
  heat?: number;
}

export class Search {
  readonly problem: Problem;
  /** The best valid plan for the scenario's own objective, whatever goal led to it. */
  best: Schedule | null = null;
  private readonly neighbours: Neighbours;
  private readonly convergence: number[] = [];
  private step: Step["best"];

  constructor(
    scenario: Scenario,
    readonly budget: Budget,
    readonly seed: number,
    private readonly unserved: Unserved[] = [],
  ) {
    this.problem = new Problem(scenario);
    this.neighbours = new Neighbours(this.problem.x, this.problem.y);
  }

  /** Returns the round's best layout for its goal, if any kept that goal's limits. One `stream` gives one result. */
  *round({ goal, workShare, timeShare, from, donor, heat }: Round, stream: number): Steps<Schedule | null> {
    const { problem, neighbours, budget } = this;
    const random = new Random((this.seed + stream * 0x6c8e9cf5) % 2 ** 32);
    const builder = new Constructor(problem, neighbours, random);
    const allowFirst = (): Allowance => budget.allow(K.giant * workShare, K.giant * timeShare);
    let start = from ?? (yield* this.watch(builder.build(goal, allowFirst), goal, 0));
    if (donor) {
      const scale = goal === "fairness" ? donor.value : 1;
      start = yield* this.watch(builder.complete(splice(problem, start, donor.layout, random), scale), goal, 0);
    }
    const annealer = new Annealer(new State(problem, neighbours, random, goal));
    return yield* this.watch(annealer.run(start, budget.allow(workShare, timeShare), heat), goal, workShare);
  }

  offer(layout: Layout): void {
    const { problem } = this;
    const exact = schedule(problem, problem.scenario.mission.objective, layout);
    if (!exact.withinBatteries || exact.neededS > problem.deadlineS) return;
    if (this.best && this.best.merit <= exact.merit) return;
    this.best = exact;
    const iterations = this.convergence.push(exact.value);
    this.step = { value: exact.value, draft: () => this.draftOf(exact, iterations) };
  }

  draft(): Draft | undefined {
    return this.step?.draft();
  }

  private draftOf(exact: Schedule, iterations: number): Draft {
    const { unserved, convergence } = this;
    return {
      access: "noma",
      flights: exact.flights(),
      unserved,
      convergence: convergence.slice(0, iterations),
      notes: [],
    };
  }

  private *watch<Result>(reports: Generator<Report, Result, void>, goal: Goal, workShare: number): Steps<Result> {
    for (let report = reports.next(); ; report = reports.next()) {
      if (report.done) {
        this.budget.spend(workShare);
        return report.value;
      }
      const { layout, fraction } = report.value;
      if (layout && goal !== "coverage") this.offer(layout);
      yield { fraction: this.budget.progress(Math.min(1, fraction) * workShare), best: this.step };
    }
  }
}
