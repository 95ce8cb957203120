import type { Layout } from "./layout.js";
import type { Pricer } from "./pricer.js";
import { length, type Problem } from "./problem.js";

export interface TimedGroup {
  users: number[];
  holdS: number;
}

export interface TimedStop {
  x: number;
  y: number;
  groups: TimedGroup[];
  holdS: number;
}

export interface TimedFlight {
  drone: number;
  moveS: number;
  moveDrain: number;
  stops: TimedStop[];
}

interface Totals {
  endS: Float64Array;
  lastEndS: number;
  drains: number[];
  drain: number;
  mostDrain: number;
}

/** A layout with its legs measured, and a hold for each group: at first the least that meets its demands. */
export class Timetable {
  readonly flights: TimedFlight[];
  users = 0;

  constructor(
    readonly problem: Problem,
    pricer: Pricer,
    layout: Layout,
  ) {
    const { start } = problem.scenario;
    const timed = (users: number[], x: number, y: number): TimedGroup => {
      this.users += users.length;
      pricer.load(users, x, y);
      return { users, holdS: users.length === 1 ? pricer.price(1) : pricer.solver.leastDurationS() };
    };
    this.flights = layout.map(({ drone, stops }) => {
      const points = [start, ...stops, ...(problem.closed ? [start] : [])];
      const legsS = points.slice(1).map(({ x, y }, i) => problem.legS(length(x - points[i].x, y - points[i].y)));
      return {
        drone,
        moveS: legsS.reduce((sum, legS) => sum + legS, 0),
        moveDrain: legsS.reduce((sum, legS) => sum + problem.legDrain(legS), 0),
        stops: stops.map(({ x, y, groups: members }) => {
          const groups = members.map((users) => timed(users, x, y));
          return { x, y, groups, holdS: groups.reduce((sum, { holdS }) => sum + holdS, 0) };
        }),
      };
    });
  }

  /** The totals with every hold times `ratio`, as planned or as flown. */
  totals(ratio: number, flown: boolean): Totals {
    const { problem } = this;
    const endS = new Float64Array(problem.drones).fill(-problem.swapS);
    const totals: Totals = { endS, lastEndS: 0, drains: [], drain: 0, mostDrain: 0 };
    for (const { drone, moveS, moveDrain, stops } of this.flights) {
      let heldS = 0;
      for (const { holdS } of stops) heldS += flown ? problem.flownS(holdS * ratio) : holdS * ratio;
      endS[drone] += problem.swapS + problem.verticalS + moveS + heldS;
      totals.lastEndS = Math.max(totals.lastEndS, endS[drone]);
      totals.drains.push(moveDrain + heldS);
      totals.drain += moveDrain + heldS;
      totals.mostDrain = Math.max(totals.mostDrain, moveDrain + heldS);
    }
    return totals;
  }

  fits(ratio: number): boolean {
    // The hair more keeps a hold from being rounded down to a whole second here, and up when it is checked.
    const { lastEndS, mostDrain } = this.totals(ratio * (1 + 1e-12), true);
    return lastEndS <= this.problem.deadlineS && mostDrain <= this.problem.batteryDrain;
  }

  longestHoldS(): number {
    return this.flights.reduce((most, { stops }) => stops.reduce((own, { holdS }) => Math.max(own, holdS), most), 0);
  }
}
