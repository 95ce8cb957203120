// What weak users cost the throughput, given that few users are strong enough to lead: "Seats" in docs/bound.md.
import { powerFactor, weakness } from "./discs.js";
import type { Limits, Site } from "./limits.js";

export const MOST_SEATED = 250;
/** A third of the users have seats to give, within these limits. */
const LEAST_LEADERS = 12;
const MOST_LEADERS = 40;
const MOST_PLACES = 5;
const BIDS_PER_USER = 12;
/** The least raise of a bid, as a share of what the user would lose without a seat. */
const RAISE = 0.01;

/** A seat is a leader and a place in its decoding order, and holds one user. Any fares give a valid floor. */
export class Seats {
  private readonly sites: Site[];
  private readonly leaders: number;
  private readonly places: number;
  private readonly fares: Float64Array;
  /** What each user loses in each seat, and after those, in none. */
  private readonly losses: Float64Array;

  /** `sorted` has the users nearest to the start first. Past `MOST_SEATED` of them, they must be placed in that order. */
  constructor(
    private readonly limits: Limits,
    sorted: readonly Site[],
  ) {
    // One more than the leaders, to stand for every weaker leader. The rest are the users that lose most.
    this.sites = sorted.filter((_, i) => i <= MOST_LEADERS || sorted.length - i < MOST_SEATED - MOST_LEADERS);
    this.leaders = Math.min(MOST_LEADERS, sorted.length - 1, Math.max(LEAST_LEADERS, Math.floor(sorted.length / 3)));
    this.places = Math.min(MOST_PLACES, limits.groupSize - 1);
    this.fares = new Float64Array(this.leaders * this.places);
    this.losses = new Float64Array(this.sites.length * (this.fares.length + 1));
  }

  /**
   * Takes each user to be at least `groundM` from its stop. Losses only rise as the strongest user grows stronger,
   * so they hold wherever the top rate is at least that at `topM`.
   */
  place(groundM: (site: Site) => number, topM: number): void {
    const { leaders, places, losses, limits } = this;
    const row = this.fares.length + 1;
    const sites = this.sites.map((site) => ({ nats: site.nats, snr: limits.snr(Math.max(topM, groundM(site))) }));
    const snrs = sites.sort((a, b) => b.snr - a.snr).map(({ snr }) => snr);
    const slowness = snrs.map((snr) => Math.log1p(limits.snr(topM)) / Math.log1p(snr));
    const factor = powerFactor(limits.leastRate);
    const deeper = Math.exp(limits.leastRate);
    losses.fill(Number.POSITIVE_INFINITY);
    for (let i = 0; i < sites.length; i++) {
      const { nats } = sites[i];
      for (let leader = 0; leader < Math.min(i, leaders); leader++) {
        let taken = factor * weakness(snrs[i], snrs[leader]);
        for (let k = 0; k < places; k++, taken *= deeper) {
          losses[i * row + leader * places + k] = nats * (slowness[leader] * (1 + taken) - 1);
        }
      }
      losses[i * row + row - 1] = nats * (slowness[places ? Math.min(i, leaders) : i] - 1);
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

  /** Sets the fares by an auction. */
  auction(): void {
    this.fares.fill(0);
    const { fares, losses, places, sites } = this;
    const holders = new Int32Array(fares.length).fill(-1);
    const waiting = sites.map((_, user) => user);
    // Where groups can be larger still, the deepest seat stands for all the rest: it holds any number, and is free.
    const shared = this.limits.groupSize - 1 > places ? places - 1 : -1;
    for (let bids = BIDS_PER_USER * sites.length; bids > 0 && waiting.length; bids--) {
      const user = waiting.pop() as number;
      const { seat, loss, nextLoss } = this.choose(user);
      if (seat < 0 || seat % places === shared) continue;
      fares[seat] += nextLoss - loss + RAISE * losses[(user + 1) * (fares.length + 1) - 1];
      if (holders[seat] >= 0) waiting.push(holders[seat]);
      holders[seat] = user;
    }
  }

  /** nat/Hz lost against serving at the top rate all the time. */
  leastLoss(): number {
    const paid = this.sites.reduce((sum, _, user) => sum + this.choose(user).loss, 0);
    return Math.max(0, paid - this.fares.reduce((sum, fare) => sum + fare, 0));
  }
}
