// One flight that serves a few users in a known order: "Orders" in docs/bound.md.
import { type Disc, pulledS } from "./discs.js";

/** The step of a stop, as a share of the mean leg. */
const STEP = 0.2;

/** The stops are only a guide. The floor rests on the headings, and holds for any that are at most 1 long. */
export class Chain {
  /** `floorS` at the price last given to `improve`. */
  cruiseS = 0;

  constructor(
    readonly closed: boolean,
    readonly discs: readonly Disc[] = [],
    /** x and y of the start, of each stop, and of the start again. */
    private readonly stops = [0, 0, 0, 0],
    /** x and y for each leg. The last stays 0 where the route is open. */
    private readonly headings = [0, 0],
  ) {}

  /** A copy that serves `disc` after `position` of its users. */
  with(disc: Disc, position: number): Chain {
    const at = 2 * position;
    const stops = this.stops.toSpliced(at + 2, 0, disc.x, disc.y);
    const toward = (from: number): number[] => {
      const east = stops[from + 2] - stops[from];
      const north = stops[from + 3] - stops[from + 1];
      const metres = Math.sqrt(east * east + north * north) || 1;
      return [east / metres, north / metres];
    };
    const onward = this.closed || position < this.discs.length ? toward(at + 2) : [0, 0];
    const headings = this.headings.toSpliced(at, 2, ...toward(at), ...onward);
    return new Chain(this.closed, this.discs.toSpliced(position, 0, disc), stops, headings);
  }

  /** No such flight has a lower `perM` times its length plus its users' penalties. */
  floorS(perM: number): number {
    const { discs, headings } = this;
    let sum = 0;
    for (let k = 0, at = 0; k < discs.length; k++, at += 2) {
      sum += pulledS(discs[k], perM * (headings[at] - headings[at + 2]), perM * (headings[at + 1] - headings[at + 3]));
    }
    return sum;
  }

  /** Chambolle and Pock's primal-dual steps: the stops give way to the headings, and the headings follow the legs. */
  improve(perM: number, rounds: number): void {
    const { discs, stops, headings } = this;
    const legs = discs.length + (this.closed ? 1 : 0);
    let lengthM = 0;
    for (let at = 0; at < 2 * legs; at += 2) {
      lengthM += Math.abs(stops[at + 2] - stops[at]) + Math.abs(stops[at + 3] - stops[at + 1]);
    }
    const stepM = (STEP * lengthM) / legs || 1;
    for (let round = 0; round < rounds; round++) {
      let fromX = 0;
      let fromY = 0;
      for (let k = 0, at = 0; k < legs; k++, at += 2) {
        let toX = 0;
        let toY = 0;
        if (k < discs.length) {
          const disc = discs[k];
          const east = stops[at + 2] - stepM * (headings[at] - headings[at + 2]) - disc.x;
          const north = stops[at + 3] - stepM * (headings[at + 1] - headings[at + 3]) - disc.y;
          const offM = Math.sqrt(east * east + north * north) || 1;
          const kept = Math.min(disc.rangeM, disc.penalty.proximalM(offM, (stepM * disc.nats) / perM)) / offM;
          const x = disc.x + kept * east;
          const y = disc.y + kept * north;
          toX = 2 * x - stops[at + 2];
          toY = 2 * y - stops[at + 3];
          stops[at + 2] = x;
          stops[at + 3] = y;
        }
        const headingX = headings[at] + (toX - fromX) / (4 * stepM);
        const headingY = headings[at + 1] + (toY - fromY) / (4 * stepM);
        const size = Math.max(1, Math.sqrt(headingX * headingX + headingY * headingY));
        headings[at] = headingX / size;
        headings[at + 1] = headingY / size;
        fromX = toX;
        fromY = toY;
      }
    }
    this.cruiseS = this.floorS(perM);
  }

  /** How near the flight passes to a user. */
  passM({ x, y }: Disc): number {
    const { stops } = this;
    let least = x * x + y * y;
    for (let at = 0; at < stops.length - (this.closed ? 2 : 4); at += 2) {
      const legX = stops[at + 2] - stops[at];
      const legY = stops[at + 3] - stops[at + 1];
      const east = x - stops[at];
      const north = y - stops[at + 1];
      const along = Math.max(0, Math.min(1, (east * legX + north * legY) / (legX * legX + legY * legY || 1)));
      least = Math.min(least, (east - along * legX) ** 2 + (north - along * legY) ** 2);
    }
    return Math.sqrt(least);
  }
}

export function cruiseOf(chains: readonly Chain[]): number {
  return chains.reduce((sum, chain) => sum + chain.cruiseS, 0);
}
