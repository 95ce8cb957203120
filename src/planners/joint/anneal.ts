// Simulated annealing in stages. Between stages the prices follow the plan, and the best plan is checked exactly.
import type { Allowance } from "./budget.js";
import type { Layout } from "./layout.js";
import { reorder } from "./reorder.js";
import { type Schedule, schedule } from "./schedule.js";
import type { State } from "./state.js";
import { Trials } from "./trial.js";

const MOST_STAGES = 24;
const FEWEST_STAGES = 6;
/** The work for each user that makes a stage worth its exact check. */
const STAGE_WORK = 2500;
const PAUSE_EVERY = 100_000;
/** The work for each user at which a search can afford its full heat. */
const AMPLE_WORK = 300_000;
// Temperatures, in units of what one user costs.
const HOT = 1.5;
const COLD = 0.015;
const QUENCH = 0.0005;
// In units of the temperature.
const TRIFLE = 0.02;
const BLUR = 8;
const REORDER_SHARE = 0.1;
const FIRST_PENALTY = 3;
/** Throughput: the most that a second may be priced at, in units of the best rate. */
const DEAREST_SECOND = 20;

/** How far a run is, and maybe its best layout, with the schedule for the run's goal. */
export interface Report {
  fraction: number;
  layout?: Layout;
  exact?: Schedule;
}

export class Annealer {
  /** The best plan that keeps the goal's limits. */
  best: Schedule | null = null;
  private readonly trials: Trials;
  private layout: Layout = [];
  private unitS = 1;
  private temperature = 1;
  private validShare = 1;

  constructor(private readonly state: State) {
    this.trials = new Trials(state);
    if (state.costs.goal !== "coverage") state.costs.penalty = FIRST_PENALTY;
    if (state.costs.goal === "throughput") state.pricer.worth = 1 / state.problem.rate(0);
  }

  /** `heat` below 1 keeps more of the start. */
  *run(start: Layout, allowance: Allowance, heat = 1): Generator<Report, Schedule | null, void> {
    const { pricer, routes, problem } = this.state;
    const hottest = Math.max(COLD, HOT * heat * Math.min(1, Math.sqrt(allowance.work / problem.size / AMPLE_WORK)));
    const stages = Math.min(MOST_STAGES, FEWEST_STAGES + Math.floor(allowance.work / problem.size / STAGE_WORK));
    // The last stage goes back to the best plan, and only descends.
    const last = stages - 1;
    const reorderAt = [0, last >> 1, last];
    const workBefore = pricer.work;
    const fraction = (): number => allowance.fraction(pricer.work - workBefore);
    this.layout = start;
    this.consider(start);
    yield this.report(0);
    for (let stage = 0; stage < stages; stage++) {
      if (fraction() >= (stage + 1) / stages && stage !== last) continue;
      if (stage === last && this.best) this.layout = this.best.layout;
      this.prepare(stage === last ? QUENCH : hottest * (COLD / hottest) ** (stage / (last - 1)));
      if (reorderAt.includes(stage)) {
        const work = (REORDER_SHARE * allowance.work) / reorderAt.length / (routes.stops || 1);
        for (const flight of routes.flights) reorder(this.state, flight, work * flight.stops);
      }
      const stageBest = yield* this.stage(fraction, (stage + 1) / stages);
      if (stage === last) this.settleAll();
      this.layout = routes.layout();
      if (stageBest) this.consider(stageBest);
      this.consider(this.layout);
      yield this.report(fraction());
    }
    return this.best;
  }

  private report(fraction: number): Report {
    return { fraction, layout: this.best?.layout, exact: this.best ?? undefined };
  }

  /** Schedules a layout exactly, takes its prices, and keeps it if it is the best so far. */
  private consider(layout: Layout): void {
    const { problem, costs, pricer } = this.state;
    const exact = schedule(problem, costs.goal, layout);
    const valid = exact.withinBatteries && (costs.goal === "time" || exact.neededS <= problem.deadlineS);
    if (costs.goal === "fairness") pricer.scale = Math.max(1, exact.value);
    if (costs.goal === "throughput") {
      const price = exact.tight ? Math.sqrt(exact.price / pricer.worth) : exact.price;
      pricer.worth = 1 / Math.min(price, DEAREST_SECOND * problem.rate(0));
      costs.leastPrice = exact.tight ? 1 / pricer.worth : 0;
    }
    if (valid && (!this.best || exact.merit < this.best.merit)) this.best = exact;
  }

  /** `heat` is the temperature in units of what one user costs. */
  private prepare(heat: number): void {
    const { state } = this;
    const { routes, costs, problem } = state;
    routes.load(this.layout);
    const heldS = routes.flights.reduce((sum, flight) => sum + flight.minS, 0);
    const movedS = routes.flights.reduce((sum, flight) => sum + flight.moveS, 0);
    this.unitS = (heldS + movedS) / routes.served || 1;
    this.temperature = heat * this.unitS;
    state.trifleS = TRIFLE * this.temperature;
    costs.blurS = BLUR * this.temperature;
    costs.stakeS = heldS;
    if (costs.goal === "coverage") {
      const spareS = routes.endS.reduce((most, endS) => Math.max(most, problem.deadlineS - endS), 0);
      costs.prizeS = Math.max(this.unitS, Math.min(spareS, problem.batteryDrain + problem.verticalS + problem.swapS));
    } else if (costs.goal !== "fairness") {
      const factor = this.validShare === 0 ? 3 : this.validShare < 0.3 ? 1.5 : this.validShare > 0.7 ? 0.7 : 1;
      costs.penalty = Math.max(0.5, costs.penalty * factor);
    }
  }

  /** Returns the best valid layout that it met. */
  private *stage(fraction: () => number, until: number): Generator<Report, Layout | null, void> {
    const { routes, costs, pricer, random, problem } = this.state;
    let score = costs.score();
    let valid = costs.excessS === 0;
    let best: Layout | null = null;
    let bestMerit = Number.POSITIVE_INFINITY;
    let copiedAt = Number.NEGATIVE_INFINITY;
    let pausedAt = pricer.work;
    let trials = 0;
    let validTrials = 0;
    while (fraction() < until) {
      routes.begin();
      const tried = this.trials.run(this.unitS) ? costs.score() : Number.POSITIVE_INFINITY;
      const keepsLimits = tried < Number.POSITIVE_INFINITY && (costs.excessS === 0 || costs.goal === "fairness");
      // A large plan is dear to copy, so it is copied less often than it improves.
      if (keepsLimits && costs.merit < bestMerit && pricer.work - copiedAt > 5 * problem.size) {
        best = routes.layout();
        bestMerit = costs.merit;
        copiedAt = pricer.work;
      }
      if (tried < score - this.temperature * Math.log(1 - random.next())) {
        score = tried;
        valid = keepsLimits;
      } else routes.undo();
      trials++;
      if (valid) validTrials++;
      if (pricer.work - pausedAt < PAUSE_EVERY) continue;
      pausedAt = pricer.work;
      yield { fraction: fraction() };
    }
    if (trials > 0) this.validShare = validTrials / trials;
    return best;
  }

  /** Moves each stop in turn, or merges it with the one before, where that lowers the score. */
  private settleAll(): void {
    const { routes, costs, problem } = this.state;
    const { settler } = this.trials;
    let score = costs.score();
    for (let pass = 0, moved = true; moved && pass < 2 + 2000 / problem.size; pass++) {
      moved = false;
      for (const stop of routes.flights.flatMap((flight) => flight.route())) {
        routes.begin();
        costs.watchLastDrone();
        const close = stop.legS > 0 && stop.legS < 3 * problem.stopS;
        if (!(close && settler.merge(stop.prev)) && !settler.move(stop)) continue;
        const tried = costs.score();
        if (tried < score) [score, moved] = [tried, true];
        else routes.undo();
      }
    }
  }
}
