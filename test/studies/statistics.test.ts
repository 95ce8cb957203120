import { expect, test } from "vitest";
import { Random } from "../../src/model/random.js";
import { jainIndex, Tally } from "../../src/studies/statistics.js";

function estimateOf(values) {
  const tally = new Tally();
  for (const value of values) tally.add(value);
  return tally.estimate();
}

test("the interval uses Student's t with one degree of freedom fewer than there are values", () => {
  // Mean 3, variance 2.5, standard error sqrt(0.5); tables give t(0.975, 4) = 2.776445.
  const { count, mean, low, high } = estimateOf([1, 2, 3, 4, 5]);
  expect([count, mean]).toEqual([5, 3]);
  expect(high - 3).toBeCloseTo(2.776445 * Math.SQRT1_2, 5);
  expect(3 - low).toBeCloseTo(high - 3, 12);
  // With one degree of freedom, t is Cauchy's distribution.
  expect(estimateOf([-1, 1]).high).toBeCloseTo(Math.tan(0.475 * Math.PI), 6);
});

test("no values give no mean, and one value no interval", () => {
  expect(estimateOf([])).toEqual({ count: 0 });
  expect(estimateOf([7])).toEqual({ count: 1, mean: 7 });
});

test("a large mean does not swamp a small spread", () => {
  const { mean, high } = estimateOf([1, 2, 3, 4, 5].map((value) => 1e9 + value));
  expect(high - mean).toBeCloseTo(2.776445 * Math.SQRT1_2, 5);
});

test("95% of the intervals of small normal samples hold the true mean", () => {
  const random = new Random(1);
  const intervals = Array.from({ length: 4000 }, () => estimateOf([random.normal(), random.normal(), random.normal()]));
  const share = intervals.filter(({ low, high }) => low < 0 && high > 0).length / intervals.length;
  expect(Math.abs(share - 0.95)).toBeLessThan(0.012);
});

test("Jain's index runs from 1/n to 1", () => {
  expect(jainIndex([4, 4, 4])).toBe(1);
  expect(jainIndex([9, 0, 0, 0])).toBe(0.25);
  expect(jainIndex([1, 2, 3])).toBeCloseTo(36 / 42, 12);
});
