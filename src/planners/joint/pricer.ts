// What a group costs at a position, in seconds.
import { PowerSolver } from "../../model/power.js";
import type { Problem } from "./problem.js";

/** Newton's error is about the square of its last step. */
const DURATION_TOLERANCE = 1e-4;
const HOLD_STEPS = 4;
/** A hold longer than this many least durations is spare time, which the flight's best group gets anyway. */
const LONGEST_HOLD = 64;

/** A group, priced at one position. It never changes. */
export class Group {
  constructor(
    /** Strongest first. */
    readonly users: number[],
    /** The least duration that meets every demand. */
    readonly minS: number,
    /** The duration that costs least. */
    readonly holdS: number,
    /** What it delivers in `holdS`. Zero where bits are worth nothing. */
    readonly bits: number,
    readonly demand: number,
    /** The rate of its strongest user alone, which the sum rate cannot pass. */
    readonly topRate: number,
    /** Near its position, its cost is about `pull` times the squared distance from (`pullX`, `pullY`) / `pull`. */
    readonly pull: number,
    readonly pullX: number,
    readonly pullY: number,
  ) {}
}

export class Pricer {
  /** The seconds that one bit/Hz is worth. Zero, but for throughput. */
  worth = 0;
  /** Multiplies every demand. One, but for fairness. */
  scale = 1;
  /** Counts what the search has done, in units of roughly equal cost. */
  work = 0;
  // The group last priced.
  minS = 0.5;
  holdS = 0.5;
  bits = 0.5;
  readonly solver: PowerSolver;

  constructor(private readonly problem: Problem) {
    this.solver = new PowerSolver(problem.powerW, problem.largestGroup + 1);
  }

  /** How fast a lone user's rate falls with the squared distance. */
  rateFall(squaredM: number): number {
    const { powerW } = this.problem;
    const noiseW = this.problem.noiseW(squaredM);
    return (this.noiseRise(squaredM, noiseW) * powerW * Math.LOG2E) / (noiseW * (noiseW + powerW));
  }

  demandOf(user: number): number {
    return this.problem.demand[user] * this.scale;
  }

  /** Takes up a group. False if a user is out of reach. */
  load(users: readonly number[], x: number, y: number): boolean {
    this.solver.clear();
    for (let n = 0; n < users.length; n++) if (!this.add(users[n], x, y)) return false;
    return true;
  }

  add(user: number, x: number, y: number): boolean {
    const { problem } = this;
    const squaredM = problem.squaredM(user, x, y);
    this.work++;
    this.solver.add(user, problem.noiseW(squaredM), this.demandOf(user), problem.minSinr[user]);
    return problem.reaches(user, squaredM);
  }

  /** The cost of the loaded group: its hold, less the worth of its bits. Infinite if it cannot be served. */
  price(guessS: number): number {
    const { solver, worth } = this;
    if (solver.size === 1) {
      this.minS = (solver.demand[0] * Math.LN2) / Math.log1p(solver.budgetW / solver.noiseW[0]);
      this.holdS = this.minS;
      this.bits = worth > 0 ? solver.demand[0] : 0;
      return this.holdS - worth * this.bits;
    }
    if (!solver.fits(Number.POSITIVE_INFINITY)) return Number.POSITIVE_INFINITY;
    this.work += 3 * solver.size;
    this.minS = solver.refineDurationS(guessS, DURATION_TOLERANCE);
    this.holdS = this.minS;
    this.bits = 0;
    if (worth > 0) this.chooseHold();
    return this.holdS - worth * this.bits;
  }

  /** The loaded group at the position where it was just priced. */
  group(x: number, y: number): Group {
    const { solver, problem } = this;
    const { size, noiseW, target, powerW, budgetW } = solver;
    const users: number[] = new Array(size);
    // The cost of a watt, and of a watt more of noise at the strongest user, by the envelope theorem.
    let perWatt: number;
    let perOwnNoise = 0;
    if (size === 1) {
      target[0] = budgetW / noiseW[0];
      perWatt = (this.minS * this.minS) / (solver.demand[0] * Math.LN2 * (budgetW + noiseW[0]));
    } else if (this.holdS === this.minS) {
      perWatt = solver.slope > 0 ? (this.minS * this.minS) / solver.slope : 0;
    } else {
      perWatt = (this.worth * this.holdS * Math.LOG2E) / (noiseW[0] + powerW[0]);
      perOwnNoise = (perWatt * powerW[0]) / noiseW[0];
      for (let n = 1; n < size; n++) perWatt /= 1 + target[n];
    }
    let pull = 0;
    let pullX = 0;
    let pullY = 0;
    let demand = 0;
    for (let n = size - 1; n >= 0; n--) {
      const user = solver.users[n];
      const perNoise = n === 0 && perOwnNoise > 0 ? perOwnNoise : perWatt * target[n];
      const own = perNoise * this.noiseRise(problem.squaredM(user, x, y), noiseW[n]);
      perWatt *= 1 + target[n];
      users[n] = user;
      demand += solver.demand[n];
      pull += own;
      pullX += own * problem.x[user];
      pullY += own * problem.y[user];
    }
    this.work += 2 + size;
    const topRate = size === 1 ? demand / this.minS : Math.log1p(budgetW / noiseW[0]) * Math.LOG2E;
    return new Group(users, this.minS, this.holdS, this.bits, demand, topRate, pull, pullX, pullY);
  }

  /** Null if these users cannot be served together from there. */
  groupAt(users: readonly number[], x: number, y: number, guessS: number): Group | null {
    return this.load(users, x, y) && this.price(guessS) < Number.POSITIVE_INFINITY ? this.group(x, y) : null;
  }

  /** The duration past which the loaded group's weaker users are held up by their SINR limits alone. */
  saturationS(): number {
    const { size, demand, minSinr } = this.solver;
    let longestS = 0;
    for (let n = 1; n < size; n++) longestS = Math.max(longestS, (demand[n] * Math.LN2) / Math.log1p(minSinr[n]));
    return longestS;
  }

  private noiseRise(squaredM: number, noiseW: number): number {
    const step = 0.01 * (squaredM + this.problem.altitudeM * this.problem.altitudeM);
    return (this.problem.noiseW(squaredM + step) - noiseW) / step;
  }

  /** Holds on while a second more brings bits that are worth more than a second: regula falsi in 1 / duration. */
  private chooseHold(): void {
    let fast = 1 / this.minS;
    let fastGain = this.tryHold(this.minS);
    if (fastGain <= 0) return;
    const longestS = Math.min(this.saturationS() * (1 - 1e-9), LONGEST_HOLD * this.minS);
    if (longestS <= this.minS) return;
    let slow = 1 / longestS;
    let slowGain = this.tryHold(longestS);
    if (slowGain >= 0) return;
    for (let step = 0; step < HOLD_STEPS; step++) {
      const share = Math.min(0.85, Math.max(0.15, slowGain / (slowGain - fastGain)));
      const pace = slow + share * (fast - slow);
      const gain = this.tryHold(1 / pace);
      if (Math.abs(gain) < 0.004) return;
      if (gain > 0) {
        fast = pace;
        fastGain = gain;
      } else {
        slow = pace;
        slowGain = gain;
      }
    }
  }

  /** Sets the hold, and returns what one second more would gain, net of that second. */
  private tryHold(holdS: number): number {
    const { solver } = this;
    const { size, noiseW, target, minSinr, demand, powerW } = solver;
    const rate = solver.split(holdS);
    this.work += 2 * size;
    this.holdS = holdS;
    this.bits = rate * holdS;
    // A user held at its demand gets no more bits from a longer hold, but frees power for the strongest.
    let marginal = rate;
    let sum = powerW[0];
    let growth = noiseW[0] + powerW[0];
    for (let n = 1; n < size; n++) {
      if (target[n] > minSinr[n] && powerW[n] > powerW[n - 1]) {
        marginal += (demand[n] / holdS) * ((sum + noiseW[n]) / growth - 1);
      }
      growth *= 1 + target[n];
      sum += powerW[n];
    }
    return marginal * this.worth - 1;
  }
}
