// How far from a user a stop of its own should be.
import { bestSolo } from "../solo.js";
import type { State } from "./state.js";

const SAMPLES = 24;

/** For each user, the distance past which a metre saved in flight costs more than that in hovering. */
export class Knees {
  private readonly kneeM: Float64Array;
  private readonly forDemand: Float64Array;

  constructor(private readonly state: State) {
    this.kneeM = new Float64Array(state.problem.size);
    this.forDemand = new Float64Array(state.problem.size);
  }

  of(user: number): number {
    const { problem, pricer } = this.state;
    const demand = pricer.demandOf(user);
    if (Math.abs(demand - this.forDemand[user]) < 0.1 * demand) return this.kneeM[user];
    let least = Number.POSITIVE_INFINITY;
    for (let sample = 0, wantedM = problem.altitudeM / 32; sample < SAMPLES; sample++, wantedM *= Math.SQRT2) {
      const groundM = Math.min(wantedM, problem.aimM[user]);
      const cost = demand / problem.roughRate(groundM * groundM) - groundM * problem.paceSPerM;
      if (cost < least) this.kneeM[user] = groundM;
      least = Math.min(least, cost);
      if (groundM < wantedM) break;
    }
    this.forDemand[user] = demand;
    return this.kneeM[user];
  }
}

/** The distances from a user at which a flight for it alone takes the least battery, and the least time. */
export function cheapestSolo({ problem, pricer, costs }: State, user: number): number[] {
  const { scenario, closed } = problem;
  const scaled = { ...scenario.users[user], demandBitsPerHz: pricer.demandOf(user) };
  const legs = closed ? 2 : 1;
  const drain = (flownM: number, holdS: number): number => legs * problem.legDrain(problem.legS(flownM)) + holdS;
  const seconds = (flownM: number, holdS: number): number => legs * problem.legS(flownM) + holdS;
  const measures = costs.goal === "coverage" ? [drain, seconds] : [drain];
  pricer.work += 500 * measures.length;
  return measures.map((measure) => bestSolo(scenario, scaled, problem.reachM[user], measure).groundM);
}
