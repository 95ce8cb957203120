import { SOLO_SAMPLES } from "../solo.js";
import type { State } from "./state.js";

const KNEE_SAMPLES = 24;

/** How far from a user a stop of its own should be. */
export class StandOffs {
  private readonly kneeM: Float64Array;
  private readonly kneeDemand: Float64Array;
  private readonly solos = new Map<number, { demand: number; groundsM: number[] }>();

  constructor(private readonly state: State) {
    this.kneeM = new Float64Array(state.problem.size);
    this.kneeDemand = new Float64Array(state.problem.size);
  }

  /** The distance past which a metre saved in flight costs more than that in hovering. */
  knee(user: number): number {
    const { problem, pricer } = this.state;
    const demand = pricer.demandOf(user);
    if (Math.abs(demand - this.kneeDemand[user]) < 0.1 * demand) return this.kneeM[user];
    let least = Number.POSITIVE_INFINITY;
    for (let sample = 0, wantedM = problem.altitudeM / 32; sample < KNEE_SAMPLES; sample++, wantedM *= Math.SQRT2) {
      const groundM = Math.min(wantedM, problem.aimM[user]);
      const cost = demand / problem.roughRate(groundM * groundM) - groundM * problem.paceSPerM;
      if (cost < least) this.kneeM[user] = groundM;
      least = Math.min(least, cost);
      if (groundM < wantedM) break;
    }
    this.kneeDemand[user] = demand;
    return this.kneeM[user];
  }

  /** The distances at which a flight for this user alone takes the least battery, and the least time. */
  forSolo(user: number): number[] {
    const { problem, pricer } = this.state;
    const demand = pricer.demandOf(user);
    const known = this.solos.get(user);
    if (known?.demand === demand) return known.groundsM;
    const { start } = problem.scenario;
    const awayM = Math.sqrt(problem.squaredM(user, start.x, start.y));
    const legs = problem.closed ? 2 : 1;
    const groundsM = [0, 0];
    const least = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
    // The samples are those of `bestSolo`, so a flight that it says fits is among them.
    for (let sample = 0; sample <= SOLO_SAMPLES; sample++) {
      const groundM = Math.min(problem.aimM[user], awayM) * (sample / SOLO_SAMPLES) ** 2;
      const legS = problem.legS(awayM - groundM);
      const heldS = problem.flownS(demand / problem.rate(groundM * groundM));
      for (const [measure, cost] of [legs * problem.legDrain(legS) + heldS, legs * legS + heldS].entries()) {
        if (cost < least[measure]) [least[measure], groundsM[measure]] = [cost, groundM];
      }
    }
    pricer.work += 2 * SOLO_SAMPLES;
    this.solos.set(user, { demand, groundsM });
    return groundsM;
  }
}
