// How good a plan under search is, and what a small change to it would cost. All in seconds.
import type { Objective } from "../../scenario/types.js";
import type { Flight } from "./parts.js";
import type { Pricer } from "./pricer.js";
import type { Problem } from "./problem.js";
import type { Routes } from "./routes.js";

/** `coverage` serves as many users as the limits allow. */
export type Goal = Objective | "coverage";

/** The weight of all drones' time beside that of the last one's, which keeps the others' routes tidy. */
const TIDINESS = 0.15;
/** What a second costs extra on a drone that then ends last. */
const LAST_DRONE = 2;
/** Keeps the search clear of a limit by more than its own rounding. */
const INSIDE = 1 - 1e-9;

const over = (seconds: number): number => Math.max(0, seconds);

export class Costs {
  /** The cost of a second past a battery or the deadline. Infinite makes those limits hard. */
  penalty = Number.POSITIVE_INFINITY;
  /** How far apart two drones' ends may be and still both count as the last. */
  blurS = 1;
  /** Throughput: the least that a second is worth in bits, where time is too tight for any to be spare. */
  leastPrice = 0;
  /** Coverage: the cost of a user left out. */
  prizeS = 0;
  /** Fairness: the seconds of service that doubling the ratio would add. */
  stakeS = 1;
  private readonly batteryDrain: number;
  private readonly deadlineS: number;
  // Written by `score`.
  /** The goal's own measure, less being better. */
  merit = 0;
  /** The seconds past all limits together. */
  excessS = 0;
  private lastEndS = Number.POSITIVE_INFINITY;
  private readonly perDrone: Float64Array;
  private readonly heldS: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly pricer: Pricer,
    private readonly routes: Routes,
    readonly goal: Goal,
  ) {
    this.batteryDrain = problem.batteryDrain * INSIDE;
    // The quickest plan does not depend on the deadline, so the time that it needs is enough on a second run.
    this.deadlineS = goal === "time" ? Number.POSITIVE_INFINITY : problem.deadlineS * INSIDE;
    this.perDrone = new Float64Array(problem.drones);
    this.heldS = new Float64Array(problem.drones);
  }

  /** Notes when the last drone ends, so that `change` steers work away from it. */
  watchLastDrone(): void {
    const balanced = this.problem.drones > 1 && this.goal === "time";
    this.lastEndS = balanced ? this.routes.endS.reduce((a, b) => Math.max(a, b)) : Number.POSITIVE_INFINITY;
  }

  /** The cost of changing a flight's legs, its least holds, and the cost of its groups, by these amounts. */
  change(flight: Flight, moveS: number, moveDrain: number, minS: number, groupCost: number): number {
    const drain = flight.moveDrain + flight.flownS;
    const limits = this.pastLimits(drain, moveDrain + minS, flight.drone, moveS + minS, this.problem.whole ? 1 : 0);
    return (this.goal === "energy" ? moveDrain : moveS) + groupCost + limits;
  }

  /** The cost of a new flight with one stop, for one user at this rate. */
  launch(drone: number, moveS: number, moveDrain: number, demand: number, rate: number): number {
    const { problem } = this;
    const minS = demand / rate;
    const flownS = problem.flownS(minS);
    const groundS = problem.verticalS + problem.swapS;
    const limits = this.pastLimits(0, moveDrain + flownS, drone, groundS + moveS + flownS, 0);
    const firstS = this.routes.endS[drone] > 0 ? 0 : problem.swapS;
    const base = this.goal === "energy" ? moveDrain + problem.verticalDrain : moveS + groundS - firstS;
    const { worth } = this.pricer;
    if (worth === 0) return base + minS + limits;
    // Throughput: time that the drone's batteries leave idle is free, and the new flight can spend the rest of it.
    const idleS = this.idleS(drone) - firstS;
    const spareS = over(Math.min(idleS - base - minS, this.batteryDrain - moveDrain - minS));
    return over(base + minS - over(idleS)) - worth * (demand + rate * spareS) + limits;
  }

  /** Throughput: the time that a drone has left once each of its flights has emptied its battery. */
  idleS(drone: number): number {
    const { flights, endS } = this.routes;
    let idleS = this.deadlineS - endS[drone];
    for (let i = 0; i < flights.length && idleS > 0; i++) {
      if (flights[i].drone === drone) idleS -= this.batteryDrain - flights[i].moveDrain - flights[i].flownS;
    }
    this.pricer.work += flights.length >> 3;
    return idleS;
  }

  /** Throughput: the seconds gained for each bit/s/Hz more at the flight's best stop, which gets its spare time. */
  rateWorth(flight: Flight): number {
    if (this.pricer.worth === 0 || this.leastPrice > 0) return 0;
    const batteryS = this.batteryDrain - flight.moveDrain - flight.holdS;
    return this.pricer.worth * over(Math.min(batteryS, this.deadlineS - this.routes.endS[flight.drone]));
  }

  /** What the annealing compares: smoother than `merit`, and with broken limits charged for. */
  score(): number {
    const { flights, endS } = this.routes;
    let excessS = 0;
    let totalS = 0;
    for (const flight of flights) {
      excessS += over(flight.moveDrain + flight.flownS - this.batteryDrain);
      totalS += this.routes.slotS(flight) - flight.flownS + flight.minS;
    }
    for (const seconds of endS) excessS += over(seconds - this.deadlineS);
    this.pricer.work += 4 + ((flights.length + endS.length) >> 1);
    this.excessS = excessS;
    const penalty = excessS > 0 ? this.penalty * excessS : 0;
    switch (this.goal) {
      case "time":
        return this.timeScore(totalS) + penalty;
      case "energy":
        return this.energyScore() + penalty;
      case "throughput":
        return this.throughputScore() + penalty;
      case "fairness":
        return this.fairnessScore(totalS);
      case "coverage":
        this.merit = -this.routes.served - 1 / (2 + totalS);
        return -this.prizeS * this.routes.served + 0.3 * totalS + penalty;
    }
  }

  /** `marginS` allows for a hold that is rounded up, where the limits are hard. */
  private pastLimits(drain: number, moreDrain: number, drone: number, moreS: number, marginS: number): number {
    const endS = this.routes.endS[drone];
    const { deadlineS } = this;
    const margin = this.penalty === Number.POSITIVE_INFINITY ? marginS : 0;
    const excessS =
      over(drain + moreDrain + margin - this.batteryDrain) -
      over(drain - this.batteryDrain) +
      over(endS + moreS + margin - deadlineS) -
      over(endS - deadlineS);
    const lateS = over(endS + moreS - this.lastEndS) - over(endS - this.lastEndS);
    return (excessS === 0 ? 0 : this.penalty * excessS) + LAST_DRONE * lateS;
  }

  private timeScore(totalS: number): number {
    const { perDrone: endS, blurS } = this;
    for (let drone = 0; drone < endS.length; drone++) endS[drone] = this.routes.endS[drone];
    for (const flight of this.routes.flights) endS[flight.drone] -= flight.flownS - flight.minS;
    let lastS = 0;
    for (const seconds of endS) lastS = Math.max(lastS, seconds);
    this.merit = lastS + 1e-9 * totalS;
    if (endS.length === 1) return lastS;
    let crowd = 0;
    for (const seconds of endS) crowd += Math.exp((seconds - lastS) / blurS);
    return TIDINESS * totalS + (1 - TIDINESS) * endS.length * (lastS + blurS * Math.log(crowd));
  }

  private energyScore(): number {
    let drain = 0;
    for (const flight of this.routes.flights) drain += this.problem.verticalDrain + flight.moveDrain + flight.minS;
    this.merit = drain;
    return drain;
  }

  /** Each drone's spare time goes to its flights with the best rates, as far as their batteries allow. */
  private throughputScore(): number {
    const { perDrone: spareS, leastPrice } = this;
    const price = 1 / this.pricer.worth;
    let { flights } = this.routes;
    let bits = 0;
    for (let drone = 0; drone < spareS.length; drone++) spareS[drone] = this.deadlineS - this.routes.endS[drone];
    for (const flight of flights) {
      const shortS = over(flight.moveDrain + flight.holdS - this.batteryDrain);
      spareS[flight.drone] += flight.flownS - flight.holdS + shortS;
      bits += flight.bits - shortS * Math.max(price, flight.best.rate);
    }
    if (this.problem.relaunches) flights = flights.slice().sort((a, b) => b.best.rate - a.best.rate);
    for (const flight of flights) {
      const seconds = Math.min(spareS[flight.drone], over(this.batteryDrain - flight.moveDrain - flight.holdS));
      spareS[flight.drone] -= seconds;
      bits += seconds * Math.max(flight.best.rate, seconds < 0 ? price : leastPrice);
    }
    this.merit = -bits;
    return -bits / price;
  }

  /** Holds grow in step with the ratio, so each battery and each drone's deadline allows a ratio of its own. */
  private fairnessScore(totalS: number): number {
    const { perDrone: ratios, heldS, batteryDrain } = this;
    const { flights, endS } = this.routes;
    const byBattery = (flight: Flight): number =>
      this.ratio(batteryDrain - flight.moveDrain - flight.flownS, flight.minS);
    let least = Number.POSITIVE_INFINITY;
    let allHeldS = 0;
    heldS.fill(0);
    for (const flight of flights) {
      heldS[flight.drone] += flight.minS;
      allHeldS += flight.minS;
      least = Math.min(least, byBattery(flight));
    }
    for (let drone = 0; drone < ratios.length; drone++) {
      ratios[drone] = this.ratio(this.deadlineS - endS[drone], heldS[drone]);
      least = Math.min(least, ratios[drone]);
    }
    this.merit = -least * this.pricer.scale;
    const blur = (this.blurS * flights.length) / allHeldS;
    let crowd = 0;
    for (const flight of flights) crowd += Math.exp((least - byBattery(flight)) / blur);
    for (const ratio of ratios) crowd += Math.exp((least - ratio) / blur);
    return TIDINESS * totalS - (1 - TIDINESS) * this.stakeS * (least - blur * Math.log(crowd));
  }

  /** Where the legs alone break a limit, longer holds must not look better. */
  private ratio(spareS: number, heldS: number): number {
    return (spareS + heldS) / (spareS + heldS > 0 ? heldS : this.stakeS);
  }
}
