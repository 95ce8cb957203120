import type { Random } from "../../model/random.js";
import { Costs, type Goal } from "./costs.js";
import type { Neighbours } from "./neighbours.js";
import { Pricer } from "./pricer.js";
import type { Problem } from "./problem.js";
import { Routes } from "./routes.js";

/** What all the moves of one search share. */
export class State {
  readonly pricer: Pricer;
  readonly routes: Routes;
  readonly costs: Costs;
  /** A gain too small to be worth working out. */
  trifleS = 1e-9;

  constructor(
    readonly problem: Problem,
    readonly neighbours: Neighbours,
    readonly random: Random,
    goal: Goal,
  ) {
    this.pricer = new Pricer(problem);
    this.routes = new Routes(problem, this.pricer);
    this.costs = new Costs(problem, this.pricer, this.routes, goal);
  }

  /** The drone that a new flight would go to, or -1 if none may take one. */
  freeDrone(): number {
    const { endS, flights } = this.routes;
    if (!this.problem.relaunches && flights.length >= endS.length) return -1;
    let drone = 0;
    for (let other = 1; other < endS.length; other++) if (endS[other] < endS[drone]) drone = other;
    return drone;
  }
}
