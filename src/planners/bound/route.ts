// The least that the legs and the penalties cost together: "Routes" in docs/bound.md.
import type { Disc } from "./discs.js";
import { hullS } from "./hull.js";
import { greatest, type Limits } from "./limits.js";
import { ordersS } from "./orders.js";
import { energyPrices, type Prices } from "./prices.js";
import { type Spread, spreadOut } from "./spread.js";
import { treeM } from "./tree.js";

/** A user adds more to a tree than its range takes away where its gap is about this many ranges. */
const TREE_GAP = 1.5;
const ORDER_USERS = 120;
const ORDER_EFFORT_PER_USER = 3000;
const MOST_ORDER_EFFORT = 600_000;

/** What holds for a scenario's routes at any prices and any multiple of its demands. */
export interface Layout {
  spread: Spread[];
  leastM: number;
}

export function layoutOf({ sites, closed, drones }: Limits): Layout {
  const spread = spreadOut(sites);
  const apart = spread
    .filter(({ index, gapM }) => gapM > TREE_GAP * sites[index].rangeM)
    .map(({ index }) => sites[index]);
  if (apart.length < 2) return { spread, leastM: 0 };
  // Several open routes, each flown out and back, make a closed one.
  return { spread, leastM: closed || drones === 1 ? treeM(apart, closed) : treeM(apart, true) / 2 };
}

/** What speeding up and braking add: users whose ranges are apart need stops of their own. */
function rampsCost({ closed }: Limits, { spread }: Layout, { leg, perM }: Prices): number {
  const legsBack = closed ? 1 : 0;
  const costs = spread.map(({ gapM }, k) => (gapM > 0 ? (k + 1 + legsBack) * (leg(gapM) - perM * gapM) : 0));
  return greatest(costs, (cost) => cost);
}

/** Floors on the legs of all flights plus all penalties. */
export interface RouteCost {
  /** At the prices asked for. */
  cost: number;
  /** At the prices of energy. */
  drainS: number;
}

/** `effort` is the share of the usual search to spend. */
export function leastRoute(limits: Limits, layout: Layout, discs: Disc[], prices: Prices, effort = 1): RouteCost {
  const { perM } = prices;
  const chosen = layout.spread.slice(0, ORDER_USERS).map(({ index }) => discs[index]);
  const cruiseS = Math.max(
    perM * layout.leastM,
    hullS(discs, limits.closed ? perM : perM / 2),
    ordersS(limits, chosen, perM, effort * Math.min(MOST_ORDER_EFFORT, ORDER_EFFORT_PER_USER * discs.length)),
  );
  const energy = energyPrices(limits);
  const cruiseDrainS = Math.max(energy.perM * layout.leastM, Math.min(1, energy.perM / perM) * cruiseS);
  return {
    cost: cruiseS + rampsCost(limits, layout, prices),
    drainS: cruiseDrainS + rampsCost(limits, layout, energy),
  };
}
