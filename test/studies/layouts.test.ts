import { expect, test } from "vitest";
import { Random } from "../../src/model/random.js";
import { thomasLayout, uniformLayout } from "../../src/studies/layouts.js";

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const variance = (values) => mean(values.map((value) => value ** 2)) - mean(values) ** 2;
const thomas = { users: 4000, widthM: 1000, heightM: 500, hotspots: 4, spreadM: 0, balanced: false };

function hotspotSizes(layout) {
  const places = thomasLayout(layout, new Random(5)).map(({ x, y }) => `${x},${y}`);
  return [...new Set(places)].map((place) => places.filter((other) => other === place).length);
}

test("uniform users fill the field evenly", () => {
  const users = uniformLayout({ users: 8000, widthM: 1000, heightM: 500 }, new Random(1));
  expect(users.every(({ x, y }) => x >= 0 && x <= 1000 && y >= 0 && y <= 500)).toBe(true);
  const counts = Array(16).fill(0);
  for (const { x, y } of users) counts[4 * Math.floor(x / 250) + Math.floor(y / 125)]++;
  // Chi-squared with 15 degrees of freedom passes 37.7 once in a thousand.
  expect(counts.reduce((sum, count) => sum + (count - 500) ** 2 / 500, 0)).toBeLessThan(37.7);
});

test("users lie round a hotspot with the given spread on each axis", () => {
  const users = thomasLayout({ ...thomas, hotspots: 1, spreadM: 40 }, new Random(2));
  for (const axis of ["x", "y"]) {
    expect(Math.abs(Math.sqrt(variance(users.map((user) => user[axis]))) - 40)).toBeLessThan(1.5);
  }
});

test("hotspots have random sizes, or equal ones if balanced", () => {
  const sizes = hotspotSizes(thomas);
  expect(sizes).toHaveLength(4);
  expect(new Set(sizes).size).toBeGreaterThan(1);
  // A binomial count of mean 1000 has a standard deviation of 27.
  expect(sizes.every((size) => Math.abs(size - 1000) < 100)).toBe(true);
  expect(hotspotSizes({ ...thomas, users: 19, hotspots: 5, balanced: true })).toEqual([4, 4, 4, 4, 3]);
});

test.each([uniformLayout, thomasLayout])("more users extend the layout of fewer", (layoutOf) => {
  const of = (users) => layoutOf({ ...thomas, spreadM: 30, users }, new Random(3));
  expect(of(20).slice(0, 10)).toEqual(of(10));
});
