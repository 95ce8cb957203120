// The best durations and powers for a layout, worked out afresh and in full precision.
import type { FlightDecision } from "../../plan/types.js";
import type { Goal } from "./costs.js";
import type { Layout } from "./layout.js";
import { Pricer } from "./pricer.js";
import type { Problem } from "./problem.js";
import { shareSpareTime } from "./spare.js";
import { Timetable } from "./timetable.js";

const HALVINGS = 48;

export interface Schedule {
  layout: Layout;
  /** The goal's measure, in the units of the plan's totals. */
  value: number;
  /** The same, turned so that less is better. */
  merit: number;
  withinBatteries: boolean;
  /** When the last drone ends, with the least holds, as flown. */
  neededS: number;
  /** The greatest energy of any flight, with the least holds, as flown. */
  neededWh: number;
  /** Throughput: the bits that one more second would bring, and whether that is above the best rate. */
  price: number;
  tight: boolean;
  flights: () => FlightDecision[];
}

/** The greatest factor on every hold that keeps the limits, or 0 if there is none. */
function greatestRatio(table: Timetable): number {
  let fits = 0;
  let fails = table.problem.deadlineS / table.longestHoldS();
  if (table.fits(fails)) return fails;
  for (let step = 0; step < HALVINGS; step++) {
    const middle = (fits + fails) / 2;
    if (table.fits(middle)) fits = middle;
    else fails = middle;
  }
  return table.fits(1) ? Math.max(1, fits) : fits;
}

function decisions(table: Timetable, pricer: Pricer, ratio: number): FlightDecision[] {
  const { solver } = pricer;
  const { users } = table.problem.scenario;
  const used = [...new Set(table.flights.map(({ drone }) => drone))].sort((a, b) => a - b);
  const flights = table.flights.map(({ drone, stops }) => ({
    uav: used.indexOf(drone),
    stops: stops.map(({ x, y, groups }) => ({
      x,
      y,
      groups: groups.map((group) => {
        pricer.load(group.users, x, y);
        if (solver.size === 1) solver.powerW[0] = solver.budgetW;
        else solver.split(group.holdS);
        const links = group.users.map((_, n) => ({ id: users[solver.users[n]].id, powerW: solver.powerW[n] }));
        return { durationS: group.holdS * ratio, users: links };
      }),
    })),
  }));
  return flights.sort((a, b) => a.uav - b.uav);
}

export function schedule(problem: Problem, goal: Goal, layout: Layout): Schedule {
  const pricer = new Pricer(problem);
  const table = new Timetable(problem, pricer, layout);
  const flown = table.totals(1, true);
  const planned = table.totals(1, false);
  const spare = goal === "throughput" ? shareSpareTime(table, pricer) : { bits: 0, price: 0, tight: false };
  const ratio = goal === "fairness" ? greatestRatio(table) : 1;
  const value = {
    time: planned.lastEndS,
    energy: (planned.drain + layout.length * problem.verticalDrain) * problem.whPerDrain,
    throughput: spare.bits,
    fairness: ratio,
    coverage: table.users + 1 / (2 + planned.drain),
  }[goal];
  return {
    layout,
    value,
    merit: goal === "time" || goal === "energy" ? value : -value,
    withinBatteries: flown.mostDrain <= problem.batteryDrain * (1 + 1e-8),
    neededS: flown.lastEndS,
    neededWh: (flown.mostDrain + problem.verticalDrain) * problem.whPerDrain,
    price: spare.price,
    tight: spare.tight,
    flights: () => decisions(table, pricer, ratio),
  };
}
