// Which annealing runs a goal gets.
import { Random } from "../../model/random.js";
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

/** The default search: many short runs from new starts, then longer ones from the best of them. */
export function* usualRounds(search: Search, goal: Goal, share: number, from?: Layout): Steps<Schedule | null> {
  const runs = Math.floor((K.race * share * search.budget.work) / (K.short * search.problem.size));
  const shares = (part: number) => ({ workShare: share * part, timeShare: share * part * FIRST_TIME_SHARE });
  if (runs < 2) return yield* search.round({ goal, ...shares(1), from }, 0);
  const random = new Random(search.seed, 1);
  const starts = Math.min(runs, Math.max(4, Math.round(K.pop * runs)));
  const field: Schedule[] = [];
  const admit = (found: Schedule | null): void => {
    if (!found) return;
    const twin = field.findIndex(({ merit }) => Math.abs(merit - found.merit) < K.twin * Math.abs(merit));
    if (twin < 0) field.push(found);
    else field[twin] = better(field[twin], found) as Schedule;
    field.sort((a, b) => a.merit - b.merit).splice(starts);
  };
  let stream = 0;
  for (let used = 0; used < runs; ) {
    if (used < starts || field.length < 2 || goal === "coverage") {
      admit(yield* search.round({ goal, ...shares(K.race / runs), from }, stream++));
      used++;
      continue;
    }
    const host = Math.floor(random.next() ** K.bias * field.length);
    const other = Math.floor(random.next() ** K.bias2 * (field.length - 1));
    const donor = field[other < host ? other : other + 1];
    const round = { goal, ...shares((K.child * K.race) / runs), from: field[host].layout, donor, heat: K.childHeat };
    admit(yield* search.round(round, stream++));
    used += K.child;
  }
  const round = { goal, ...shares(1 - K.race), from: field[0]?.layout ?? from, heat: K.reheat };
  return yield* search.round(round, stream);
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
    best = better(best, yield* search.round({ goal, ...shares, from, heat: from && restarts ? 0.3 : 1 }, 1000 + round));
  }
  return best;
}
