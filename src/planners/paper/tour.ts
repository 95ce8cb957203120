// Section III: the groups and the order in which to visit them. All three methods share it.
import { Random } from "../../model/random.js";
import { counted } from "../../model/words.js";
import { isGeographic } from "../../scenario/types.js";
import type { PlannerSettings, Step } from "../planner.js";
import { hoverS } from "./duration-step.js";
import { geneticRoute, geneticSettings } from "./genetic.js";
import { groupsOf, servableGroupsOf } from "./groups.js";
import { type Cost, flightCost, type Group, type Problem, sum } from "./problem.js";
import { Distances, exhaustiveRoute, type Route } from "./route.js";
import { leastHoldS } from "./split.js";

/** Groups at their centroids, in the order flown. */
export interface Tour {
  groups: Group[];
  leastHoldsS: number[];
  /** With each hold at its least. */
  needs: Cost;
  fits: boolean;
  /** How the route was found, as a sentence. */
  routing: string;
}

/** The share of a run's progress that this stage stands for. */
export const TOUR_SHARE = 0.3;
const LEAST_GENETIC_STOPS = 9;
const MOST_GENETIC_RUNS = 30;
/** Stops times routes times generations, over all the runs for one tour. */
const RERUN_WORK = 5_000_000;
/** The search gives up after this many counts in a row that bring no quicker tour. */
const PATIENCE = 4;

/** Nothing where a number of clusters was asked for, and some group of `least` cannot be served in any time. */
export function* tourOf(problem: Problem, least: number, settings: PlannerSettings): Generator<Step, Tour | undefined> {
  const { clusters, seed } = settings;
  const groups = clusters === undefined ? servableGroupsOf(problem, least, seed) : groupsOf(problem.users, least, seed);
  const count = groups.length;
  const exactS = groups.map((group) => leastHoldS(problem, group));
  const leastS = isGeographic(problem) ? exactS.map(Math.ceil) : exactS;
  const pause = { fraction: (TOUR_SHARE * count) / problem.users.length };
  yield pause;
  if (!leastS.every(Number.isFinite)) return undefined;

  const along = ({ order }: Route, routing: string): Tour => {
    const flown = order.map((m) => groups[m]);
    const leastHoldsS = order.map((m) => leastS[m]);
    const needs = flightCost(problem, flown, sum(leastHoldsS));
    return { groups: flown, leastHoldsS, needs, fits: sum(leastHoldsS) <= hoverS(problem, flown), routing };
  };
  const distances = new Distances(problem.start, groups, problem.mission.returnToStart);
  if (count < LEAST_GENETIC_STOPS) {
    const idle = settings.genetic ? ` The genetic settings apply only from ${LEAST_GENETIC_STOPS} clusters.` : "";
    return along(exhaustiveRoute(distances), `Route by exhaustive search.${idle}`);
  }

  const genetic = geneticSettings(count, settings.genetic);
  const { population, generations, mutation } = genetic;
  const how = `Route by the genetic search (${population} routes, ${counted(generations, "generation")}, mutation ${mutation})`;
  const random = new Random(seed, 2 * count + 1);
  let best = geneticRoute(distances, genetic, random);
  const first = along(best, `${how}.`);
  const runs = Math.min(MOST_GENETIC_RUNS, Math.floor(RERUN_WORK / (count * population * generations)));
  if (first.fits || runs < 2) return first;
  // One run is often several per cent too long, which can be all the time there is to hover.
  for (let run = 1; run < runs; run++) {
    yield pause;
    const route = geneticRoute(distances, genetic, random);
    if (route.lengthM < best.lengthM) best = route;
  }
  return along(best, `${how}: the best of ${runs} runs, since the first left too little time to hover.`);
}

/**
 * The first tour that fits, with `least` clusters or more. Failing that, the quickest one seen.
 * The counts tried do not depend on the deadline or the battery, so a rerun with what that tour needs succeeds.
 * Every user must be within reach when the drone is overhead.
 */
export function* firstTourFrom(problem: Problem, least: number, settings: PlannerSettings): Generator<Step, Tour> {
  const most = problem.users.length;
  let quickest: Tour | undefined;
  let misses = 0;
  let count = least;
  for (;;) {
    const tour = yield* tourOf(problem, count, settings);
    if (tour?.fits) return tour;
    count = tour?.groups.length ?? count;
    if (tour && (!quickest || tour.needs.seconds < quickest.needs.seconds)) [quickest, misses] = [tour, 0];
    else if (tour) misses++;
    if (quickest && (misses === PATIENCE || count === most)) return quickest;
    if (count === most) throw new Error("a user within reach cannot be served even alone");
    // One more at a time while the counts are small, and then a twentieth more.
    count = Math.min(most, count + Math.ceil(count / 20));
  }
}
