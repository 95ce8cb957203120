// Each user's least share of its group's time, by its distance from the stop: "Service" in docs/bound.md.
import { greatest, type Limits, type Site } from "./limits.js";
import { Penalty } from "./penalty.js";

const RADII = 256;
const RATES = 256;
/** Users whose demands are within this ratio share a table. */
const CROWD_STEP = 1.05;
/** Past this, the limit on a group's size adds next to nothing. */
const MOST_CROWD = 200;

/** A user as a soft disc: it takes `nats / topRate` seconds overhead, and `nats * penalty.at(r)` more from `r` away. */
export interface Disc extends Site {
  penalty: Penalty;
}

/** (e^rate - 1) / rate: how much more power a nat takes at this rate than at a very low one. */
export function powerFactor(rate: number): number {
  return rate === 0 ? 1 : Math.expm1(rate) / rate;
}

/** The share of the power that a user takes from a stronger one, for each unit of its own SINR. */
export function weakness(snr: number, strongerSnr: number): number {
  return Math.max(0, strongerSnr - snr) / (snr * (1 + strongerSnr));
}

/** For each step of rate, the least factor on a user's weakness in a group of at most `crowd` times its demand. */
function leastFactors({ topRate, leastRate }: Limits, crowd: number): number[] {
  let least = Number.POSITIVE_INFINITY;
  return Array.from({ length: RATES + 1 }, (_, step) => {
    const idle = Math.max(0, topRate * (1 - (crowd * (step + 1)) / RATES));
    least = Math.min(least, powerFactor(Math.max(leastRate, (topRate * step) / RATES)) / powerFactor(-idle));
    return least;
  });
}

/**
 * With `onlyDemands`, a nat past a user's demand is of no use, so a small group cannot fill a long hold.
 * Without it the penalties are what a user costs the throughput.
 */
export function discsOf(limits: Limits, onlyDemands: boolean): Disc[] {
  const { sites, groupSize, topRate } = limits;
  const reachM = greatest(sites, (site) => site.rangeM) || 1;
  const radiiM = Array.from({ length: RADII + 1 }, (_, k) => reachM * (k / RADII) ** 1.5);
  const snrs = radiiM.map(limits.snr);
  const rates = snrs.map(Math.log1p);
  const floors = (crowd: number): number[] => {
    if (groupSize === 1) return rates.map((rate) => Math.max(0, 1 / rate - 1 / topRate));
    const factors = leastFactors(limits, crowd);
    return snrs.map((snr, k) => (weakness(snr, snrs[0]) * factors[Math.floor((RATES * rates[k]) / topRate)]) / topRate);
  };

  const demands = Float64Array.from(sites, (site) => site.nats).sort();
  const othersNats = demands.subarray(sites.length - groupSize + 1).reduce((sum, nats) => sum + nats, 0);
  const penalties = new Map<number, Penalty>();
  return sites.map((site) => {
    const steps = Math.ceil(Math.log((1 + othersNats / site.nats) / groupSize) / Math.log(CROWD_STEP) - 1e-9);
    const rounded = groupSize * CROWD_STEP ** steps;
    const crowd = onlyDemands && rounded < MOST_CROWD ? rounded : Number.POSITIVE_INFINITY;
    const penalty = penalties.get(crowd) ?? new Penalty(radiiM, floors(crowd));
    penalties.set(crowd, penalty);
    return { x: site.x, y: site.y, awayM: site.awayM, rangeM: site.rangeM, nats: site.nats, penalty };
  });
}

/** How far a stop moves from its user when each metre of that saves `pull` seconds. */
export function givenM(disc: Disc, pull: number): number {
  return Math.min(disc.rangeM, disc.penalty.balanceM(pull / disc.nats));
}

/** The least, over the places of the user's stop, of its penalty plus the product of that place and a force. */
export function pulledS(disc: Disc, forceX: number, forceY: number): number {
  const pull = Math.sqrt(forceX * forceX + forceY * forceY);
  const groundM = givenM(disc, pull);
  return forceX * disc.x + forceY * disc.y - pull * groundM + disc.nats * disc.penalty.at(groundM);
}
