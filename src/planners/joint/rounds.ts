// Which annealing runs a goal gets.
import type { Budget } from "./budget.js";
import type { Goal } from "./costs.js";
import { K } from "./knobs.js";
import type { Layout } from "./layout.js";
import type { Schedule } from "./schedule.js";
import type { Search, Steps } from "./search.js";

/** Under a time limit, the share of it that the default search may take before the long runs begin. */
const FIRST_TIME_SHARE = 0.1;
const LONG_RUN_WORK = 4;
const RESTARTS_UP_TO_USERS = 500;

export function better(a: Schedule | null, b: Schedule | null): Schedule | null {
  return a && (!b || a.merit <= b.merit) ? a : b;
}

/** The default search. On a few users, several short runs beat one long one. */
export function* usualRounds(search: Search, goal: Goal, share: number, from?: Layout): Steps<Schedule | null> {
  const { size } = search.problem;
  const rounds = K.rounds || (size <= 40 ? 3 : size <= 100 ? 2 : 1);
  let best: Schedule | null = null;
  for (let round = 0; round < rounds; round++) {
    const shares = { workShare: share / rounds, timeShare: (share * FIRST_TIME_SHARE) / rounds };
    best = better(best, yield* search.round({ goal, ...shares, from }, round));
  }
  return best;
}

/** Under a time limit: long runs until `until` of it is used, from new starts and from the best plan in turn. */
export function* longRounds(
  search: Search,
  budget: Budget,
  goal: Goal,
  sofar: Schedule | null,
  until = 1,
): Steps<Schedule | null> {
  let best = sofar;
  const restarts = search.problem.size <= RESTARTS_UP_TO_USERS;
  for (let round = 0; budget.timed && budget.clock() < until - 0.01; round++) {
    const fresh = !best || (restarts && round % 3 !== 2 && budget.clock() < 0.85 * until);
    const shares = { workShare: restarts ? LONG_RUN_WORK : 1e9, timeShare: until - budget.clock() };
    const from = fresh ? undefined : best?.layout;
    best = better(best, yield* search.round({ goal, ...shares, from, heat: from && restarts ? 0.3 : 1 }, 8 + round));
  }
  return best;
}
