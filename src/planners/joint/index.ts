// The joint planner. docs/joint.md describes the search.
import type { Unserved } from "../../plan/types.js";
import type { Scenario } from "../../scenario/types.js";
import type { Draft, Planner, PlannerSettings } from "../planner.js";
import { deadlineError, unreachableError, unreachableUsers } from "../shortfall.js";
import { Budget } from "./budget.js";
import { batteryError, coveredPart } from "./leftovers.js";
import { longRounds, usualRounds } from "./rounds.js";
import type { Schedule } from "./schedule.js";
import { Search, type Steps } from "./search.js";

/** The work of a second search that starts from the first one's plan. */
const FOLLOW_UP = 0.6;

/** The quickest plan within the batteries; failing that, the quickest without them. Neither depends on the deadline. */
function* quickest(search: Search, budget: Budget, seed: number): Steps<Schedule> {
  const { scenario } = search.problem;
  let found = yield* usualRounds(search, "time", 1);
  if (!search.best) found = yield* longRounds(search, budget, "time", found, 0.7);
  if (found) return found;
  const unlimited = { ...scenario, uav: { ...scenario.uav, batteryWh: null } };
  const steps = usualRounds(new Search(unlimited, budget, seed), "time", 1);
  for (let step = steps.next(); ; step = steps.next()) {
    if (!step.done) yield { fraction: step.value.fraction };
    else {
      const free = step.value as Schedule;
      search.offer(free.layout);
      return free;
    }
  }
}

/** Serves every user if it can, and otherwise returns the nearest miss. */
function* serveAll(search: Search, budget: Budget, seed: number): Steps<Schedule | undefined> {
  const { objective } = search.problem.scenario.mission;
  // Starting from the quickest plan means that `energy` never uses more than `time` does.
  const direct = objective === "throughput" || objective === "fairness";
  budget.expect(objective === "energy" ? 1 + FOLLOW_UP : 1);
  if (direct) yield* usualRounds(search, objective, 1);
  if (!search.best) {
    if (direct) budget.expect(1 + FOLLOW_UP);
    const miss = yield* quickest(search, budget, seed);
    const best = search.best as Schedule | null;
    if (!best) return miss;
    if (objective !== "time") yield* usualRounds(search, objective, FOLLOW_UP, best.layout);
  }
  yield* longRounds(search, budget, objective, search.best);
  return undefined;
}

function* serveMost(
  all: Search,
  miss: Schedule,
  budget: Budget,
  seed: number,
  out: Unserved[],
): Steps<Draft | undefined> {
  budget.expect(1 + FOLLOW_UP);
  const first = yield* usualRounds(all, "coverage", 1);
  const covered = yield* longRounds(all, budget, "coverage", first, 0.9);
  if (!covered || covered.layout.length === 0) return undefined;
  const { scenario, layout, unserved } = coveredPart(all.problem, covered.layout, miss);
  const part = new Search(scenario, budget, seed, [...out, ...unserved]);
  yield* usualRounds(part, scenario.mission.objective, FOLLOW_UP, layout);
  yield* longRounds(part, budget, scenario.mission.objective, part.best);
  return part.draft();
}

export const planJoint: Planner = function* (scenario: Scenario, settings: PlannerSettings) {
  const { partial, seed } = settings;
  const budget = new Budget(settings, scenario.users.length);
  const unreachable = unreachableUsers(scenario);
  if (unreachable.length > 0 && (!partial || unreachable.length === scenario.users.length)) {
    throw unreachableError(scenario, unreachable);
  }
  const out = unreachable.map(({ id, reason }) => ({ id, reason }));
  const outIds = new Set(out.map(({ id }) => id));
  const reachable = { ...scenario, users: scenario.users.filter(({ id }) => !outIds.has(id)) };

  const search = new Search(reachable, budget, seed, out);
  const miss = yield* serveAll(search, budget, seed);
  if (!miss) return search.draft() as Draft;
  const part = partial ? yield* serveMost(search, miss, budget, seed, out) : undefined;
  if (part) return part;
  throw batteryError(reachable, miss) ?? deadlineError(reachable, "noma", miss.neededS);
};
