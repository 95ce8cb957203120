// Algorithm 2, as written: no elite survives a generation, and no route is improved by local search.
import type { Random } from "../../model/random.js";
import type { GeneticOptions } from "../planner.js";
import type { Distances, Route } from "./route.js";

type GeneticSettings = Required<GeneticOptions>;

/** epsilon_1 of (17) */
const EPSILON_M = 1e-6;
const MOST_POPULATION = 200;
/** Stops times routes times generations, in one run with the default settings. */
const MOST_WORK = 20_000_000;

/** Table I up to 11 stops. Past it Z grows with the stops and beta with their square, until the work is capped. */
export function geneticSettings(stops: number, given: GeneticOptions = {}): GeneticSettings {
  const growth = Math.max(1, stops / 11);
  const population = stops <= 7 ? 30 : stops <= 9 ? 40 : Math.min(MOST_POPULATION, Math.round(50 * growth));
  const generations = Math.round(Math.min(50 * growth ** 2, MOST_WORK / (population * stops)));
  return {
    population: given.population ?? population,
    generations: given.generations ?? generations,
    mutation: given.mutation ?? 0.4,
  };
}

/** The running sums of the fitness (17). Over their last, they are the chances (18). */
export function rouletteWheel(lengthsM: readonly number[]): number[] {
  const longest = lengthsM.reduce((a, b) => Math.max(a, b));
  const shortest = lengthsM.reduce((a, b) => Math.min(a, b));
  let total = 0;
  return lengthsM.map((lengthM) => {
    total += (longest - lengthM + EPSILON_M) / (longest - shortest + EPSILON_M);
    return total;
  });
}

/** The first place on the wheel that reaches `draw`, which is epsilon_2 in (0, 1]. */
export function spin(wheel: readonly number[], draw: number): number {
  const mark = draw * wheel[wheel.length - 1];
  let low = 0;
  let high = wheel.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (wheel[middle] < mark) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Order crossover: places `from` to `to` are the first ancestor's, and the rest come in the second's order. */
export function crossover(first: readonly number[], second: readonly number[], from: number, to: number): number[] {
  const taken = first.map(() => false);
  for (let place = from; place <= to; place++) taken[first[place]] = true;
  const child = first.slice();
  let place = 0;
  for (const stop of second) {
    if (taken[stop]) continue;
    if (place === from) place = to + 1;
    child[place++] = stop;
  }
  return child;
}

export function geneticRoute(distances: Distances, settings: GeneticSettings, random: Random): Route {
  const { stops } = distances;
  const anyOrder = (): number[] => random.shuffle(Array.from({ length: stops }, (_, stop) => stop));
  const offspring = (routes: readonly number[][], wheel: readonly number[]): number[] => {
    const ancestor = (): number[] => routes[spin(wheel, 1 - random.next())];
    const [a, b] = [random.below(stops), random.below(stops)];
    const child = crossover(ancestor(), ancestor(), Math.min(a, b), Math.max(a, b));
    if (random.next() < settings.mutation) {
      const i = random.below(stops);
      const j = (i + 1 + random.below(stops - 1)) % stops;
      [child[i], child[j]] = [child[j], child[i]];
    }
    return child;
  };

  let routes = Array.from({ length: settings.population }, anyOrder);
  let best: Route = { order: routes[0], lengthM: Number.POSITIVE_INFINITY };
  for (let t = 1; ; t++) {
    const lengthsM = routes.map((route) => distances.lengthM(route));
    for (const [z, lengthM] of lengthsM.entries()) if (lengthM < best.lengthM) best = { order: routes[z], lengthM };
    if (t === settings.generations) return best;
    const wheel = rouletteWheel(lengthsM);
    routes = routes.map((_route, _z, ancestors) => offspring(ancestors, wheel));
  }
}
