// Layouts to start from: one route through all users, cut into flights where batteries or a fleet call for it.
import type { Random } from "../../model/random.js";
import { Annealer, type Report } from "./anneal.js";
import type { Allowance } from "./budget.js";
import type { Goal } from "./costs.js";
import { divide } from "./divide.js";
import type { Layout } from "./layout.js";
import type { Neighbours } from "./neighbours.js";
import { Problem } from "./problem.js";
import { reorder } from "./reorder.js";
import { State } from "./state.js";
import { Trials } from "./trial.js";

const PAUSE_EVERY_USERS = 1000;
/** Where no flight can take a user, it goes where it breaks the battery least. */
const STIFF_PENALTY = 100;
const SEAM_PENALTY = 3;
const SEAM_WORK_PER_STOP = 300;
/** How closely the multiple of the demands that fits is found. */
const RATIO_STEP = 1.04;

type Reports<Result> = Generator<Report, Result, void>;

interface Cut {
  layout: Layout;
  scale: number;
  fits: boolean;
}

/** Inserts those of the users that are not yet served. False if one had to break a limit. */
function* fill(state: State, users = everyone(state)): Reports<boolean> {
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

function everyone({ problem, random }: State): number[] {
  return random.shuffle(Array.from({ length: problem.size }, (_, user) => user));
}

export class Builder {
  /** The same users, with one drone that needs no battery. Null where the problem is like that already. */
  private readonly unlimited: Problem | null;

  constructor(
    private readonly problem: Problem,
    private readonly neighbours: Neighbours,
  ) {
    const { scenario } = problem;
    const single = problem.drones === 1 && scenario.uav.batteryWh === null;
    this.unlimited = single ? null : new Problem({ ...scenario, uav: { ...scenario.uav, count: 1, batteryWh: null } });
  }

  /** `allowRoute` gives the work for improving the route before it is cut. */
  *build(goal: Goal, random: Random, allowRoute: () => Allowance): Reports<Layout> {
    if (goal === "coverage") return yield* this.nearestFirst(random);
    const route = this.state(this.unlimited ?? this.problem, "time", random);
    yield* fill(route);
    if (!this.unlimited) return route.routes.layout();
    const first = yield* this.flights(route, goal);
    yield { fraction: 0, layout: first.layout };
    route.pricer.scale = first.scale;
    for (const _ of new Annealer(route).run(route.routes.layout(), allowRoute())) yield { fraction: 0 };
    return (yield* this.flights(route, goal)).layout;
  }

  /** Serves the users that a spliced layout leaves out. It may then break a battery, for the search to mend. */
  *complete(layout: Layout, scale: number, random: Random): Reports<Layout> {
    const state = this.state(this.problem, "time", random, scale);
    state.costs.penalty = SEAM_PENALTY;
    state.routes.load(layout);
    if (layout.length === 1) reorder(state, state.routes.flights[0], SEAM_WORK_PER_STOP * state.routes.stops);
    yield* fill(state);
    return state.routes.layout();
  }

  private state(problem: Problem, goal: Goal, random: Random, scale = 1): State {
    const state = new State(problem, this.neighbours, random, goal);
    state.pricer.scale = scale;
    return state;
  }

  private *nearestFirst(random: Random): Reports<Layout> {
    const { problem } = this;
    const state = this.state(problem, "coverage", random);
    // Leaning toward one user lets different starts try different sides.
    const toward = random.below(problem.size);
    const share = random.next() ** 2;
    const { start } = problem.scenario;
    const x = start.x + share * (problem.x[toward] - start.x);
    const y = start.y + share * (problem.y[toward] - start.y);
    const users = everyone(state).sort((a, b) => problem.squaredM(a, x, y) - problem.squaredM(b, x, y));
    yield* fill(state, users);
    return state.routes.layout();
  }

  private *cut({ routes, pricer, random }: State, scale: number): Reports<Cut> {
    const state = this.state(this.problem, "time", random, scale);
    state.routes.load(divide(this.problem, routes.flights[0].route(), scale / pricer.scale));
    const kept = yield* fill(state);
    state.costs.score();
    const fits = kept && state.costs.excessS === 0 && state.costs.merit <= this.problem.deadlineS;
    return { layout: state.routes.layout(), scale, fits };
  }

  /** For fairness, the flights that carry the greatest multiple of the demands that fits. */
  private *flights(route: State, goal: Goal): Reports<Cut> {
    let best = yield* this.cut(route, 1);
    if (goal !== "fairness" || !best.fits) return best;
    const { drones, deadlineS } = this.problem;
    let tooMuch = (2 * drones * deadlineS * route.pricer.scale) / route.routes.flights[0].minS;
    while (tooMuch > RATIO_STEP * best.scale) {
      const tried = yield* this.cut(route, Math.sqrt(best.scale * tooMuch));
      if (tried.fits) best = tried;
      else tooMuch = tried.scale;
    }
    return best;
  }
}
