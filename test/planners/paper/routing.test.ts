import { expect, test } from "vitest";
import { Random } from "../../../src/model/random.js";
import { crossover, geneticRoute, geneticSettings, rouletteWheel, spin } from "../../../src/planners/paper/genetic.js";
import { Distances, exhaustiveRoute } from "../../../src/planners/paper/route.js";

const START = { x: 0, y: 0 };
const scattered = (count, random) =>
  Array.from({ length: count }, () => ({ x: 1500 * random.next(), y: 1500 * random.next() }));
const orders = (items) =>
  items.length
    ? items.flatMap((item) => orders(items.filter((other) => other !== item)).map((rest) => [item, ...rest]))
    : [[]];

function lengthOf(stops, closed) {
  const points = [START, ...stops, ...(closed ? [START] : [])];
  return points.slice(1).reduce((sum, { x, y }, i) => sum + Math.hypot(x - points[i].x, y - points[i].y), 0);
}

test.each([false, true])("the exhaustive route is the best of all orders (closed: %s)", (closed) => {
  const random = new Random(1);
  for (const count of [1, 2, 3, 5, 6, 6, 7]) {
    const stops = scattered(count, random);
    const { order, lengthM } = exhaustiveRoute(new Distances(START, stops, closed));
    expect(lengthM).toBeCloseTo(Math.min(...orders(stops).map((flown) => lengthOf(flown, closed))), 6);
    expect(
      lengthOf(
        order.map((m) => stops[m]),
        closed,
      ),
    ).toBeCloseTo(lengthM, 6);
  }
});

test("the roulette wheel follows (17) and (18)", () => {
  // Fitness 1, 0 and 0.5, so the chances add up to 2/3, 2/3 and 1.
  const wheel = rouletteWheel([100, 300, 200]);
  expect(wheel).toEqual([1, 1, 1.5].map((value) => expect.closeTo(value, 6)));
  expect([0.01, 0.66, 0.67, 1].map((draw) => spin(wheel, draw))).toEqual([0, 0, 2, 2]);
  expect(rouletteWheel([5, 5, 5])).toEqual([1, 2, 3]);
});

test("crossover keeps a stretch of one ancestor and the order of the other", () => {
  expect(crossover([0, 1, 2, 3, 4, 5], [5, 3, 0, 4, 2, 1], 2, 3)).toEqual([5, 0, 2, 3, 4, 1]);
  expect(crossover([0, 1, 2, 3], [3, 2, 1, 0], 0, 1)).toEqual([0, 1, 3, 2]);
});

test("the settings are Table I's, grow past it, and can be set", () => {
  const pair = (stops) => Object.values(geneticSettings(stops));
  expect([7, 8, 9, 10, 11].map(pair)).toEqual([30, 40, 40, 50, 50].map((population) => [population, 50, 0.4]));
  expect(pair(22)).toEqual([100, 200, 0.4]);
  expect(geneticSettings(9, { generations: 7, mutation: 0 })).toEqual({ population: 40, generations: 7, mutation: 0 });
});

test("the genetic search visits every stop, and beats as many random routes", () => {
  const random = new Random(2);
  const stops = scattered(11, random);
  const distances = new Distances(START, stops, false);
  const meanM = (settings) => {
    const routes = Array.from({ length: 20 }, () => geneticRoute(distances, settings, random));
    for (const { order, lengthM } of routes) {
      expect(new Set(order).size).toBe(11);
      expect(
        lengthOf(
          order.map((m) => stops[m]),
          false,
        ),
      ).toBeCloseTo(lengthM, 6);
    }
    return routes.reduce((sum, { lengthM }) => sum + lengthM, 0) / routes.length;
  };
  const evolved = meanM(geneticSettings(11));
  expect(evolved).toBeGreaterThanOrEqual(exhaustiveRoute(distances).lengthM);
  expect(evolved).toBeLessThan(0.95 * meanM({ population: 50 * 50, generations: 1, mutation: 0 }));
});
