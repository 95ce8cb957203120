// The claims of the paper's Section V, each as measures with thresholds. docs/reproduce.md gives the reasons.
import type { Link, Stop } from "../../plan/types.js";
import { PAPER_DEMAND_BITS_PER_HZ } from "../../scenario/presets.js";
import { type Design, LARGE, PUBLISHED_ROUTES, type Scheme, SMALL } from "./design.js";
import { runAt, type Setting, type Site, type Trial } from "./trial.js";
import { type Case, type Check, type Claim, type JudgedClaim, judge } from "./verdict.js";

/** In per cent. A difference under `any` is taken for none: it is a hundred times the tolerance of Algorithm 3. */
const MARGINS = { any: 0.1, much: 10, near: 10 };
const LEAST_MOVE_M = 1;

type Measured = Omit<Case, "layout">;

function over(trials: readonly Trial[], casesOf: (trial: Trial) => Measured[]): Case[] {
  return trials.flatMap((trial) => casesOf(trial).map((one) => ({ layout: trial.layout, ...one })));
}

function percentAbove(value?: number, base?: number): number | undefined {
  return value === undefined || base === undefined ? undefined : 100 * (value / base - 1);
}

const throughputAt = ({ small }: Trial, setting: Partial<Setting>): number | undefined =>
  runAt(small, setting)?.throughput;

/** The users whose cluster holds exactly the users of their hotspot. */
function percentRecovered({ users, network, clustering: { labels } }: Site): number {
  const agree = (i: number, j: number): boolean =>
    (labels[i] === labels[j]) === (i % network.hotspots === j % network.hotspots);
  return (100 * users.filter((_user, i) => users.every((_other, j) => agree(i, j))).length) / users.length;
}

function elbowClaim(trials: readonly Trial[]): Claim {
  const checks = Object.entries({ small: SMALL, large: LARGE }).flatMap(([size, { users, hotspots }]): Check[] => {
    const cases = (measure: (site: Site) => number): Case[] =>
      over(trials, (trial) => [{ detail: "", value: measure(trial[size as "small" | "large"]) }]);
    return [
      {
        measure: `Clusters at the elbow, ${users} users`,
        unit: "",
        least: hotspots,
        most: hotspots,
        cases: cases(({ elbow }) => elbow),
      },
      {
        measure: `Users whose cluster is exactly their hotspot, of ${users}`,
        unit: "%",
        least: 100,
        most: 100,
        cases: cases(percentRecovered),
      },
    ];
  });
  const statement =
    "J falls sharply up to the right number of clusters and slowly after it, and K-means then groups the users well.";
  return { title: "The elbow finds the clusters", statement, shownIn: "fig-2", checks };
}

function geneticClaim(trials: readonly Trial[]): Claim {
  const checks = PUBLISHED_ROUTES.map(
    ({ clusters }, row): Check => ({
      measure: `Mean genetic route over the shortest, ${clusters} clusters`,
      unit: "%",
      most: MARGINS.near,
      cases: over(trials, ({ routes }) => [
        { detail: "", value: percentAbove(routes[row].geneticM, routes[row].exactM) },
      ]),
    }),
  );
  const statement = "On average, Algorithm 2 comes very close to the route that exhaustive search finds.";
  return { title: "The genetic route is near the optimum", statement, shownIn: "table-1", checks };
}

function movementClaim(trials: readonly Trial[], { minSinrs }: Design): Claim {
  const strongestM = (site: Site, minSinr: number): number | undefined => {
    const stops = runAt(site, { minSinr })?.stops;
    return stops && stops.reduce((sum, stop) => sum + stop.groups[0].users[0].distanceM, 0) / stops.length;
  };
  const checks = minSinrs.slice(1).map(
    (stricter, index): Check => ({
      measure: `Mean approach of the stops to their strongest users, limit ${minSinrs[index]} to ${stricter}`,
      unit: "m",
      least: LEAST_MOVE_M,
      cases: over(trials, ({ small }) => {
        const [before, after] = [strongestM(small, minSinrs[index]), strongestM(small, stricter)];
        return [{ detail: "", value: before === undefined || after === undefined ? undefined : before - after }];
      }),
    }),
  );
  const statement =
    "A stricter limit takes power from the users with good channels, so the drone hovers nearer to them.";
  return { title: "Stops move toward strong users as the SINR limit rises", statement, shownIn: "fig-4", checks };
}

function demandClaim(trials: readonly Trial[]): Claim {
  const surplus = ({ id, deliveredBitsPerHz }: Link): Measured => ({
    detail: id,
    value: percentAbove(deliveredBitsPerHz, PAPER_DEMAND_BITS_PER_HZ),
  });
  const cases = (longest: boolean, pick: (weak: Link[]) => Link[], scheme: Scheme = "paper"): Case[] =>
    over(trials, ({ small, large }) =>
      [small, large].flatMap((site) => {
        const stops = runAt(site, { scheme })?.stops;
        const size = `${site.users.length} users`;
        if (!stops) return [{ detail: size }];
        const longestS = Math.max(...stops.map(({ holdS }) => holdS));
        const chosen = (stop: Stop): Link[] =>
          (stop.holdS === longestS) === longest ? pick(stop.groups[0].users.slice(1)) : [];
        return stops
          .flatMap(chosen)
          .map(surplus)
          .map((one) => ({ ...one, detail: `${size}, ${one.detail}` }));
      }),
    );
  const check = (who: string, measured: Case[]): Check => ({
    measure: `Delivery over demand, ${who}`,
    unit: "%",
    most: MARGINS.near,
    cases: measured,
  });
  return {
    title: "Weak users get just their demand",
    statement:
      "Users with worse channels only meet their requirement, and the rest goes to each group's strongest user.",
    shownIn: "fig-5",
    checks: [
      check(
        "weakest user of each brief stop",
        cases(false, (weak) => weak.slice(-1)),
      ),
      check(
        "middle users of each brief stop",
        cases(false, (weak) => weak.slice(0, -1)),
      ),
      check(
        "the same with exact powers (centroid)",
        cases(false, (weak) => weak.slice(0, -1), "centroid"),
      ),
      check(
        "all but the strongest user of the longest stop",
        cases(true, (weak) => weak),
      ),
    ],
  };
}

function baselineClaim(trials: readonly Trial[], { powersW, minSinrs }: Design): Claim {
  const baselines: Scheme[] = ["centroid", "ofdma, scaled noise", "ofdma, full noise"];
  const checks = baselines.flatMap((scheme) => {
    const cases = over(trials, (trial) =>
      minSinrs.flatMap((minSinr) =>
        powersW.map((powerW) => ({
          detail: `${powerW} W, limit ${minSinr}`,
          value: percentAbove(
            throughputAt(trial, { powerW, minSinr }),
            throughputAt(trial, { scheme, powerW, minSinr }),
          ),
        })),
      ),
    );
    const check = (how: string, least: number): Check => ({
      measure: `${how} than ${scheme}`,
      unit: "%",
      least,
      cases,
    });
    return [check("More throughput", MARGINS.any), check("Much more throughput", MARGINS.much)];
  });
  const statement = "The scheme gives much more throughput than hovering at the centroids, and than OFDMA.";
  return { title: "The scheme beats both baselines", statement, shownIn: "fig-7", checks };
}

/** One case for each layout and power: a measure of the scheme's throughputs at the rising limits. */
function overLimits(
  trials: readonly Trial[],
  design: Design,
  scheme: Scheme,
  measure: (values: number[]) => number | undefined,
): Case[] {
  return over(trials, (trial) =>
    design.powersW.map((powerW) => {
      const values = design.minSinrs.flatMap((minSinr) => throughputAt(trial, { scheme, powerW, minSinr }) ?? []);
      return { detail: `${powerW} W`, value: values.length === design.minSinrs.length ? measure(values) : undefined };
    }),
  );
}

function stricterClaim(trials: readonly Trial[], design: Design): Claim {
  const checks = (["paper", "centroid"] as const).map(
    (scheme): Check => ({
      measure: `Gain of ${scheme} from limit ${design.minSinrs[0]} to ${design.minSinrs.at(-1)}`,
      unit: "%",
      least: MARGINS.any,
      cases: overLimits(trials, design, scheme, (values) => percentAbove(values.at(-1), values[0])),
    }),
  );
  const statement =
    "Under NOMA a stricter SINR limit shortens the holds at poor stops, which leaves more time for the best.";
  return { title: "Stricter limits raise throughput", statement, shownIn: "fig-7", checks };
}

function ofdmaClaim(trials: readonly Trial[], design: Design): Claim {
  const checks = (["ofdma, scaled noise", "ofdma, full noise"] as const).map(
    (scheme): Check => ({
      measure: `Highest over lowest throughput across the limits, ${scheme}`,
      unit: "%",
      most: MARGINS.any,
      cases: overLimits(trials, design, scheme, (values) => percentAbove(Math.max(...values), Math.min(...values))),
    }),
  );
  const statement = "OFDMA shares the power almost equally, so every user's SINR is far above the limit.";
  return { title: "OFDMA does not depend on the SINR limit", statement, shownIn: "fig-7", checks };
}

export function judgeClaims(trials: readonly Trial[], design: Design): JudgedClaim[] {
  const claims = [elbowClaim, geneticClaim, movementClaim, demandClaim, baselineClaim, stricterClaim, ofdmaClaim];
  return claims.map((claimOf) => judge(claimOf(trials, design)));
}
