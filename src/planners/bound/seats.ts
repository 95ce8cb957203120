// What weak users cost the throughput, given that few users are strong enough to lead: "Seats" in docs/bound.md.
import { powerFactor, weakness } from "./discs.js";
import type { Limits, Site } from "./limits.js";

const MOST_LEADERS = 12;
const MOST_FOLLOWERS = 100;
const MOST_DEPTH = 5;
const BIDS_PER_USER = 12;
/** The least raise of a bid, as a share of what the user would lose without a seat. */
const RAISE = 0.01;

/** A seat is a leader and a depth in its decoding order, and holds one user. Any fares give a valid floor. */
export class Seats {
  /** Nearest to the start first. */
  private readonly sites: Site[];
  private readonly leaders: number;
  private readonly depths: number;
  private readonly fares: Float64Array;
  /** What each user loses in each seat, and after those, in none. */
  private readonly losses: Float64Array;

  constructor(private readonly limits: Limits) {
    const sorted = limits.sites.toSorted((a, b) => a.awayM - b.awayM);
    // One more than the leaders, to stand for every weaker leader. The rest are the users that lose most.
    this.sites = sorted.filter((_, i) => i <= MOST_LEADERS || i >= sorted.length - MOST_FOLLOWERS);
    this.leaders = Math.min(MOST_LEADERS, sorted.length - 1);
    this.depths = Math.min(MOST_DEPTH, limits.groupSize - 1);
    this.fares = new Float64Array(this.leaders * this.depths);
    this.losses = new Float64Array(this.sites.length * (this.fares.length + 1));
  }

  private fillLosses(fromM: number, toM: number): void {
    const { sites, leaders, depths, losses, limits } = this;
    const row = this.fares.length + 1;
    // Losses only rise as the nearest user grows stronger, so it is taken at its weakest, and the rest at their best.
    const topSnr = limits.snr(Math.max(0, sites[0].awayM - fromM));
    const snrs = sites.map(({ awayM }) => Math.min(topSnr, limits.snr(Math.max(0, awayM - toM))));
    const slowness = snrs.map((snr) => Math.log1p(snrs[0]) / Math.log1p(snr));
    const factor = powerFactor(limits.leastRate);
    const deeper = Math.exp(limits.leastRate);
    losses.fill(Number.POSITIVE_INFINITY);
    for (let i = 0; i < sites.length; i++) {
      const { nats } = sites[i];
      for (let leader = 0; leader < Math.min(i, leaders); leader++) {
        let taken = factor * weakness(snrs[i], snrs[leader]);
        for (let depth = 0; depth < depths; depth++, taken *= deeper) {
          losses[i * row + leader * depths + depth] = nats * (slowness[leader] * (1 + taken) - 1);
        }
      }
      losses[i * row + row - 1] = nats * (slowness[depths ? Math.min(i, leaders) : i] - 1);
    }
  }

  /** A user's cheapest seat (-1 for none), what it loses there with the fare, and the same for its second choice. */
  private choose(user: number): { seat: number; loss: number; nextLoss: number } {
    const { fares, losses } = this;
    const at = user * (fares.length + 1);
    let seat = -1;
    let loss = losses[at + fares.length];
    let nextLoss = loss;
    for (let other = 0; other < fares.length; other++) {
      const otherLoss = losses[at + other] + fares[other];
      if (otherLoss < loss) {
        seat = other;
        nextLoss = loss;
        loss = otherLoss;
      } else if (otherLoss < nextLoss) nextLoss = otherLoss;
    }
    return { seat, loss, nextLoss };
  }

  /** Sets the fares by an auction, for stops within `depthM` of the start. */
  auction(depthM: number): void {
    this.fillLosses(depthM, depthM);
    const { fares, losses, depths, sites } = this;
    const holders = new Int32Array(fares.length).fill(-1);
    const waiting = sites.map((_, user) => user);
    // Where groups can be larger still, the deepest seat stands for all the rest: it holds any number, and is free.
    const shared = this.limits.groupSize - 1 > depths ? depths - 1 : -1;
    for (let bids = BIDS_PER_USER * sites.length; bids > 0 && waiting.length; bids--) {
      const user = waiting.pop() as number;
      const { seat, loss, nextLoss } = this.choose(user);
      if (seat < 0 || seat % depths === shared) continue;
      fares[seat] += nextLoss - loss + RAISE * losses[(user + 1) * (fares.length + 1) - 1];
      if (holders[seat] >= 0) waiting.push(holders[seat]);
      holders[seat] = user;
    }
  }

  /** nat/Hz lost against serving the nearest user all the time, where the farthest stop is `fromM` to `toM` out. */
  leastLoss(fromM: number, toM: number): number {
    this.fillLosses(fromM, toM);
    const paid = this.sites.reduce((sum, _, user) => sum + this.choose(user).loss, 0);
    return Math.max(0, paid - this.fares.reduce((sum, fare) => sum + fare, 0));
  }
}
