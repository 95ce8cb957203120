// "Fairness" in docs/bound.md.
import { discsOf } from "./discs.js";
import { hardestUsers, leastFleetS, mostServiceS } from "./flights.js";
import { type Limits, least, type Site, totalNats } from "./limits.js";
import { peak } from "./peak.js";
import { energyPrices, timePrices, tripCost } from "./prices.js";
import { layoutOf } from "./route.js";

const TRIES = 5;
/** Tries aim this share past the deadline, since one that is late rules out every higher ratio. */
const LATE = 2e-4;
const SOLO_SPLITS = 60;

/** A user is in one group, so it gets no more than a whole flight could give it. */
function soloRatio(limits: Limits, { awayM, rangeM, nats }: Site): number {
  const [time, energy] = [timePrices(limits), energyPrices(limits)];
  const ceiling = (nearM: number, farM: number): number => {
    const byTimeS = limits.deadlineS - time.vertical - tripCost(limits, time, awayM - farM);
    const byEnergyS = limits.batteryS - tripCost(limits, energy, awayM - farM);
    return (Math.max(0, Math.min(byTimeS, byEnergyS)) * Math.log1p(limits.snr(nearM))) / nats;
  };
  return peak(Math.min(rangeM, awayM), ceiling, SOLO_SPLITS);
}

/** Looks, by secant steps, for the multiple of the demands that just takes until the deadline. Each try is a ceiling. */
export function greatestRatio(limits: Limits): number {
  const layout = layoutOf(limits);
  const discs = discsOf(limits, true);
  const overheadS = totalNats(discs) / limits.topRate;
  const meanSlope = overheadS / limits.drones;
  // The drone that ends last may serve only the user who needs least.
  const sureSlope = limits.drones === 1 ? overheadS : least(discs, (disc) => disc.nats) / limits.topRate;
  const solos = hardestUsers(limits).map((site) => soloRatio(limits, site));
  let best = Math.min(mostServiceS(limits, 0, energyPrices(limits).perM * layout.leastM) / overheadS, ...solos);
  let ratio = best;
  let last: { ratio: number; spareS: number } | undefined;
  for (let tries = 0; tries < TRIES && ratio > 0; tries++) {
    const scaled = discs.map((disc) => ({ ...disc, nats: disc.nats * ratio }));
    const spareS = limits.deadlineS - leastFleetS(limits, layout, scaled, 1.5 / TRIES);
    best = Math.min(best, ratio + Math.max(0, spareS) / sureSlope);
    const slope = last ? Math.max(meanSlope, (last.spareS - spareS) / (ratio - last.ratio)) : meanSlope;
    last = { ratio, spareS };
    ratio = Math.min(best, Math.max(ratio / 4, ratio + (spareS + LATE * limits.deadlineS) / slope));
    if (Math.abs(ratio - last.ratio) <= LATE * ratio) break;
  }
  return best;
}
