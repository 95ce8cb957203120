// A first layout: one route through all users, then cut into flights where batteries or a fleet call for it.
import type { Random } from "../../model/random.js";
import { Annealer, type Report } from "./anneal.js";
import type { Allowance } from "./budget.js";
import type { Goal } from "./costs.js";
import { divide } from "./divide.js";
import type { Layout } from "./layout.js";
import type { Neighbours } from "./neighbours.js";
import type { Stop } from "./parts.js";
import { Problem } from "./problem.js";
import { K } from "./knobs.js";
import { reorder } from "./reorder.js";
import { State } from "./state.js";
import { Trials } from "./trial.js";

const PAUSE_EVERY_USERS = 1000;
/** Where no flight can take a user, it goes where it breaks the battery least. */
const STIFF_PENALTY = 100;
const RATIO_HALVINGS = 8;

type Steps<Result> = Generator<Report, Result, void>;

export class Constructor {
  /** The same users, with one drone that needs no battery. Null where the problem is like that already. */
  private readonly unlimited: Problem | null;

  constructor(
    private readonly problem: Problem,
    private readonly neighbours: Neighbours,
    private readonly random: Random,
  ) {
    const { scenario } = problem;
    const single = problem.drones === 1 && scenario.uav.batteryWh === null;
    this.unlimited = single ? null : new Problem({ ...scenario, uav: { ...scenario.uav, count: 1, batteryWh: null } });
  }

  /** `allow` gives the work for improving the route before it is cut. */
  *build(goal: Goal, allow: () => Allowance): Steps<Layout> {
    if (goal === "coverage") return yield* this.nearestFirst();
    const state = this.state(this.unlimited ?? this.problem, "time");
    yield* this.fill(state, this.everyone());
    if (!this.unlimited) return state.routes.layout();
    let first = yield* this.flights(state, goal);
    yield { fraction: 0, layout: first.layout };
    const improved = this.state(this.unlimited, "time", first.scale);
    yield* this.fill(improved, this.everyone());
    for (const { fraction } of new Annealer(improved).run(improved.routes.layout(), allow())) yield { fraction };
    first = yield* this.flights(improved, goal);
    return first.layout;
  }

  /** Serves the users that a spliced layout leaves out. It may then break a battery, for the search to mend. */
  *complete(layout: Layout, scale: number): Steps<Layout> {
    const state = this.state(this.problem, "time", scale);
    state.costs.penalty = K.mend;
    state.routes.load(layout);
    if (layout.length === 1) reorder(state, state.routes.flights[0], K.seam * state.routes.stops);
    yield* this.fill(state, this.everyone());
    return state.routes.layout();
  }

  private state(problem: Problem, goal: Goal, scale = 1): State {
    const state = new State(problem, this.neighbours, this.random, goal);
    state.pricer.scale = scale;
    return state;
  }

  private everyone(): number[] {
    return this.random.shuffle(Array.from({ length: this.problem.size }, (_, user) => user));
  }

  /** Inserts those of the users that are not yet served. False if one had to break a limit. */
  private *fill(state: State, users: readonly number[]): Steps<boolean> {
    const { routes, costs } = state;
    const trials = new Trials(state);
    let kept = true;
    for (const [index, user] of users.entries()) {
      if (index % PAUSE_EVERY_USERS === PAUSE_EVERY_USERS - 1) yield { fraction: 0 };
      if (routes.stopOf[user] !== null) continue;
      routes.begin();
      if (trials.inserter.insert(user)) trials.settle();
      else if (costs.goal !== "coverage") {
        kept = false;
        costs.penalty = STIFF_PENALTY;
        trials.inserter.insert(user);
        costs.penalty = Number.POSITIVE_INFINITY;
      }
    }
    return kept;
  }

  private *nearestFirst(): Steps<Layout> {
    const { problem, random } = this;
    const state = this.state(problem, "coverage");
    // Leaning toward one user lets different starts try different sides.
    const toward = random.below(problem.size);
    const share = random.next() ** 2;
    const { start } = problem.scenario;
    const x = start.x + share * (problem.x[toward] - start.x);
    const y = start.y + share * (problem.y[toward] - start.y);
    yield* this.fill(
      state,
      this.everyone().sort((a, b) => problem.squaredM(a, x, y) - problem.squaredM(b, x, y)),
    );
    return state.routes.layout();
  }

  private *cut(route: readonly Stop[], routeScale: number, scale: number): Steps<{ layout: Layout; fits: boolean }> {
    const state = this.state(this.problem, "time", scale);
    state.routes.load(divide(this.problem, route, scale / routeScale));
    const kept = yield* this.fill(state, this.everyone());
    state.costs.score();
    const fits = kept && state.costs.excessS === 0 && state.costs.merit <= this.problem.deadlineS;
    return { layout: state.routes.layout(), fits };
  }

  /** For fairness, the flights that carry the greatest multiple of the demands that fits. */
  private *flights({ routes, pricer }: State, goal: Goal): Steps<{ layout: Layout; scale: number }> {
    const [flight] = routes.flights;
    const route = flight.route();
    let best = { ...(yield* this.cut(route, pricer.scale, 1)), scale: 1 };
    if (goal !== "fairness" || !best.fits) return best;
    let tooMuch = (this.problem.drones * this.problem.deadlineS * pricer.scale * 2) / flight.minS;
    for (let step = 0; step < RATIO_HALVINGS || tooMuch > 1.1 * best.scale; step++) {
      const scale = Math.sqrt(best.scale * tooMuch);
      const tried = yield* this.cut(route, pricer.scale, scale);
      if (tried.fits) best = { ...tried, scale };
      else tooMuch = scale;
    }
    return best;
  }
}
