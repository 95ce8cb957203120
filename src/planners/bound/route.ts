// The least that the legs and the penalties cost together: "Routes" in docs/bound.md.
import { type Chain, cruiseOf } from "./chain.js";
import type { Disc } from "./discs.js";
import { hullS } from "./hull.js";
import { greatest, type Limits } from "./limits.js";
import { searchOrders } from "./orders.js";
import { energyPrices, type Prices } from "./prices.js";
import { countApart, type Spread, spreadOut } from "./spread.js";
import { treeM } from "./tree.js";

/** A user adds more to a tree than its range takes away where its gap is about this many ranges. */
const TREE_GAP = 1.5;
const ORDER_USERS = 120;
const ORDER_EFFORT_PER_USER = 3000;
const MOST_ORDER_EFFORT = 500_000;

/** What holds for a scenario's routes at any prices and any multiple of its demands. */
export interface Layout {
  spread: Spread[];
  /** Each says that `count` users need stops that are `gapM` or more from each other and from the start. */
  stops: { count: number; gapM: number }[];
  leastM: number;
}

function leastLengthM({ sites, closed, drones }: Limits, spread: readonly Spread[]): number {
  const apart = spread.filter(({ index, gapM }) => gapM > TREE_GAP * sites[index].rangeM);
  if (apart.length < 2) return 0;
  const chosen = apart.map(({ index }) => sites[index]);
  // Several open routes, each flown out and back, make a closed one.
  return closed || drones === 1 ? treeM(chosen, closed) : treeM(chosen, true) / 2;
}

export function layoutOf(limits: Limits): Layout {
  const { sites, uav } = limits;
  const spread = spreadOut(sites);
  const rampM = uav.speedMps ** 2 / uav.accelMps2;
  const swept = spread.slice(0, ORDER_USERS).map(({ index }) => sites[index]);
  const stops = [
    ...spread.map(({ gapM }, k) => ({ count: k + 1, gapM })),
    { count: countApart(swept, rampM), gapM: rampM },
  ];
  return {
    spread,
    stops: stops.filter(({ count, gapM }) => count > 0 && gapM > 0),
    leastM: leastLengthM(limits, spread),
  };
}

/** What speeding up and braking add: a leg to each of the stops, and one back. */
function rampsCost({ closed }: Limits, { stops }: Layout, { leg, perM }: Prices): number {
  return greatest(stops, ({ count, gapM }) => (count + (closed ? 1 : 0)) * (leg(gapM) - perM * gapM));
}

/** Floors for some of the plans. */
export interface Route {
  /** On the legs of all flights plus all penalties, at the prices asked for. */
  cost: number;
  /** On the same, at the prices of energy. */
  drainS: number;
  /** Flights that those plans must fly apart. */
  chains: readonly Chain[];
}

export interface Question {
  discs: readonly Disc[];
  prices: Prices;
  /** What to find a floor on. It must not fall as a route grows. */
  judge: (route: Route) => number;
  /** About how long the service takes, to tell what is too small to matter. */
  serviceS: number;
  /** The share of the usual search to spend. */
  effort?: number;
  oneOf?: readonly Disc[];
}

export function leastOverRoutes(limits: Limits, layout: Layout, question: Question): number {
  const { discs, prices, judge, serviceS, effort = 1, oneOf } = question;
  const { perM } = prices;
  const energy = energyPrices(limits);
  const leastS = Math.max(perM * layout.leastM, hullS(discs, limits.closed ? perM : perM / 2));
  const [ramps, rampsDrainS] = [prices, energy].map((each) => rampsCost(limits, layout, each));
  return searchOrders(limits, {
    discs: layout.spread.slice(0, ORDER_USERS).map(({ index }) => discs[index]),
    oneOf,
    serviceS,
    perM,
    effort: effort * Math.min(MOST_ORDER_EFFORT, ORDER_EFFORT_PER_USER * discs.length),
    judge: (chains) => {
      const cruiseS = Math.max(leastS, cruiseOf(chains));
      const drainS = Math.max(energy.perM * layout.leastM, Math.min(1, energy.perM / perM) * cruiseS);
      return judge({ cost: cruiseS + ramps, drainS: drainS + rampsDrainS, chains });
    },
  });
}
