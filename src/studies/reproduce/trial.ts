// Everything that is computed for one layout. Trials share nothing, so they may run in any order on any thread.
import { Random } from "../../model/random.js";
import type { Point } from "../../model/types.js";
import { InfeasibleError } from "../../plan/diagnosis.js";
import type { Stop } from "../../plan/types.js";
import { geneticRoute, geneticSettings } from "../../planners/paper/genetic.js";
import { type Clustering, elbow, kMeans, squaredErrors } from "../../planners/paper/kmeans.js";
import { Distances, exhaustiveRoute } from "../../planners/paper/route.js";
import { plan } from "../../planners/plan.js";
import { uniformLayout } from "../layouts.js";
import {
  BASE_MIN_SINR,
  BASE_POWER_W,
  type Design,
  LARGE,
  type Network,
  PUBLISHED_ROUTES,
  SCHEME_NAMES,
  SCHEMES,
  type Scheme,
  SMALL,
} from "./design.js";
import { drawUsers, FIELD, START } from "./positions.js";

export interface Setting {
  scheme: Scheme;
  powerW: number;
  minSinr: number;
}

/** A run that found no plan has no throughput. Only the runs whose stops are studied keep them. */
export interface Run extends Setting {
  throughput?: number;
  stops?: Stop[];
}

export interface Site {
  network: Network;
  users: (Point & { id: string })[];
  /** J for 1, 2, ... clusters. */
  squaredErrors: number[];
  elbow: number;
  /** With one cluster for each hotspot. */
  clustering: Clustering;
  runs: Run[];
}

interface RouteResult {
  clusters: number;
  population: number;
  generations: number;
  exactM: number;
  /** The mean of the runs. */
  geneticM: number;
}

export interface Trial {
  /** Counted from 1. */
  layout: number;
  small: Site;
  large: Site;
  routes: RouteResult[];
}

const BASE: Setting = { scheme: "paper", powerW: BASE_POWER_W, minSinr: BASE_MIN_SINR };

/** The run at the base setting with these changes. */
export function runAt({ runs }: Site, changes: Partial<Setting> = {}): Run | undefined {
  const { scheme, powerW, minSinr } = { ...BASE, ...changes };
  return runs.find((run) => run.scheme === scheme && run.powerW === powerW && run.minSinr === minSinr);
}

async function runOf(users: Point[], network: Network, setting: Setting, seed: number): Promise<Run> {
  const { method, subbandNoise } = SCHEMES[setting.scheme];
  const scenario = {
    users,
    service: { minSinr: setting.minSinr },
    radio: { powerW: setting.powerW, subbandNoise },
    mission: { durationS: network.durationS },
  };
  try {
    // The count is given, so that a miss of the elbow does not blur the other claims.
    const clusters = method === "joint" ? undefined : network.hotspots;
    const { totals, flights } = await plan(scenario, { method, seed, clusters });
    const studied = setting.powerW === BASE.powerW && (method === "paper" || method === "centroid");
    return { ...setting, throughput: totals.throughputBitsPerHz, stops: studied ? flights[0].stops : undefined };
  } catch (error) {
    if (error instanceof InfeasibleError) return setting;
    throw error;
  }
}

async function siteOf(network: Network, settings: readonly Setting[], seed: number, random: Random): Promise<Site> {
  const users = drawUsers(network, random).map((user, index) => ({ id: `u${index + 1}`, ...user }));
  const errors = squaredErrors(users, seed);
  const runs: Run[] = [];
  for (const setting of settings) runs.push(await runOf(users, network, setting, seed));
  const clustering = kMeans(users, network.hotspots, seed);
  return { network, users, squaredErrors: errors, elbow: elbow(errors), clustering, runs };
}

/** As in Table I, each row adds one point to the row before. */
function routesOf({ geneticRuns }: Design, random: Random): RouteResult[] {
  const points = uniformLayout(
    { ...FIELD, users: Math.max(...PUBLISHED_ROUTES.map(({ clusters }) => clusters)) },
    random,
  );
  return PUBLISHED_ROUTES.map(({ clusters }) => {
    const distances = new Distances(START, points.slice(0, clusters), false);
    const settings = geneticSettings(clusters);
    let totalM = 0;
    for (let run = 0; run < geneticRuns; run++) totalM += geneticRoute(distances, settings, random).lengthM;
    const { population, generations } = settings;
    return {
      clusters,
      population,
      generations,
      exactM: exhaustiveRoute(distances).lengthM,
      geneticM: totalM / geneticRuns,
    };
  });
}

export async function runTrial(design: Design, layout: number): Promise<Trial> {
  const random = new Random(design.seed, layout);
  const grid = design.minSinrs.flatMap((minSinr) =>
    design.powersW.flatMap((powerW) => SCHEME_NAMES.map((scheme) => ({ scheme, powerW, minSinr }))),
  );
  const small = await siteOf(SMALL, grid, design.seed, random);
  const large = await siteOf(LARGE, [BASE, { ...BASE, scheme: "centroid" }], design.seed, random);
  return { layout, small, large, routes: routesOf(design, random) };
}
