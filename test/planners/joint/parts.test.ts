// The search's shortcuts, each against the plain calculation that it stands for.
import { expect, test } from "vitest";
import { gain } from "../../../src/model/channel.js";
import { Random } from "../../../src/model/random.js";
import { CHANNELS } from "../../../src/model/types.js";
import { Discs } from "../../../src/planners/joint/discs.js";
import { Neighbours } from "../../../src/planners/joint/neighbours.js";
import { Pricer } from "../../../src/planners/joint/pricer.js";
import { Problem } from "../../../src/planners/joint/problem.js";
import { State } from "../../../src/planners/joint/state.js";
import { Tour } from "../../../src/planners/joint/tour.js";
import { Trials } from "../../../src/planners/joint/trial.js";
import { resolveScenario } from "../../../src/scenario/resolve.js";
import { inDegrees, scatter } from "./support.js";

const problemOf = (input) => new Problem(resolveScenario(input));

test.each(CHANNELS)("the table of %s noise is never too low, and barely too high", (channel) => {
  const problem = problemOf({ users: [{ x: 0, y: 0 }], radio: { channel } });
  const excesses = Array.from({ length: 20_000 }, (_, i) => 0.01 * 1.001 ** i).map(
    (groundM) => problem.noiseW(groundM ** 2) * gain(problem.scenario.radio, 150, groundM) - 1,
  );
  expect(Math.min(...excesses)).toBeGreaterThan(-1e-12);
  expect(Math.max(...excesses)).toBeLessThan(5e-5);
});

test("a group's pull is the slope of its cost", () => {
  const users = [100, -300, 700].map((x) => ({ x, y: x / 2 }));
  const problem = problemOf({ users, preset: "field" });
  const pricer = new Pricer(problem);
  const minS = (x) => pricer.groupAt([0, 1, 2], x, 0, 20).minS;
  const { pull, pullX } = pricer.groupAt([0, 1, 2], 10, 0, 20);
  expect((2 * (pull * 10 - pullX)) / ((minS(11) - minS(9)) / 2)).toBeCloseTo(1, 1);
});

test("the projection onto discs is no farther than any grid point inside them", () => {
  const random = new Random(1);
  let projected = 0;
  for (let round = 0; round < 60; round++) {
    const problem = problemOf({ users: scatter(random, 5, 260), radio: { minElevationDeg: 45 } });
    const inside = (x, y) => problem.scenario.users.every((user) => Math.hypot(user.x - x, user.y - y) <= 150);
    const [target] = scatter(random, 1, 1000);
    let nearestM = Number.POSITIVE_INFINITY;
    for (let x = -300; x < 300; x += 4) {
      for (let y = -300; y < 300; y += 4) {
        if (inside(x, y)) nearestM = Math.min(nearestM, Math.hypot(x - target.x, y - target.y));
      }
    }
    const discs = new Discs(problem);
    discs.users.push(0, 1, 2, 3, 4);
    if (discs.project(target.x, target.y)) {
      expect(inside(discs.x, discs.y)).toBe(true);
      expect(Math.hypot(discs.x - target.x, discs.y - target.y)).toBeLessThan(nearestM + 1e-4);
      projected++;
    } else expect(nearestM).toBe(Number.POSITIVE_INFINITY);
  }
  expect(projected).toBeGreaterThan(20);
});

test("a shuffled grid's ring comes out at its known least length", () => {
  const random = new Random(1);
  const cells = random.shuffle(Array.from({ length: 64 }, (_, i) => i));
  const [x, y] = [Float64Array.from(cells, (i) => i % 8), Float64Array.from(cells, (i) => i >> 3)];
  const cost = (a, b) => Math.hypot(x[a] - x[b], y[a] - y[b]);
  const neighbours = new Neighbours(x, y);
  const tour = new Tour(
    cost,
    cells.map((_, point) => neighbours.nearest(point, 8)),
  );
  tour.descend();
  for (let kick = 0; kick < 2000; kick++) tour.kick(random);
  expect(new Set(tour.order).size).toBe(64);
  expect(tour.order.reduce((sum, point, i) => sum + cost(point, tour.order.at(i - 1)), 0)).toBeCloseTo(64, 9);
});

test.each(["time", "energy", "throughput", "fairness"])("%s: sums kept by difference match a fresh count", (goal) => {
  const users = inDegrees(scatter(new Random(7), 40, 6000, 8));
  const problem = problemOf({ users, uav: { count: 2, batteryWh: 60 }, mission: { durationS: 9000 } });
  const fresh = () => {
    const state = new State(problem, new Neighbours(problem.x, problem.y), new Random(1), goal);
    Object.assign(state.costs, { penalty: 2, stakeS: 300 });
    state.pricer.worth = goal === "throughput" ? 1 / problem.rate(0) : 0;
    return state;
  };
  const [state, check] = [fresh(), fresh()];
  const { routes, costs, random } = state;
  const trials = new Trials(state);
  for (let user = 0; user < problem.size; user++) trials.inserter.insert(user);
  for (let step = 0; step < 400; step++) {
    const before = { layout: routes.layout(), score: costs.score() };
    routes.begin();
    if (!trials.run(100) || random.next() < 0.5) {
      routes.undo();
      expect({ layout: routes.layout(), score: costs.score() }).toEqual(before);
    }
    // Unlike routes.layout(), this keeps two stops on one spot apart.
    const plain = ({ x, y, groups }) => ({ x, y, groups: groups.map((group) => group.users) });
    check.routes.load(routes.flights.map((flight) => ({ drone: flight.drone, stops: flight.route().map(plain) })));
    expect(routes.served).toBe(problem.size);
    expect(routes.stops).toBe(check.routes.stops);
    expect(costs.score() / check.costs.score()).toBeCloseTo(1, 5);
  }
});
