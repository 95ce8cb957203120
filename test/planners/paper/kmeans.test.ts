import fc from "fast-check";
import { expect, test } from "vitest";
import { elbow, kMeans, membersOf, squaredErrors } from "../../../src/planners/paper/kmeans.js";
import { at, hotspots } from "./support.js";

const CENTRES = [
  [0, 0],
  [900, 100],
  [400, 800],
  [1300, 900],
  [100, 1400],
  [800, 1500],
  [1600, 0],
];

test("two pairs give their midpoints and J", () => {
  const { centroids, squaredError } = kMeans(at([0, 0], [100, 0], [0, 4], [100, 6]), 2, 1);
  expect(centroids.toSorted((a, b) => a.x - b.x)).toEqual(at([0, 2], [100, 3]));
  expect(squaredError).toBe(2 * 2 ** 2 + 2 * 3 ** 2);
});

test("no cluster is empty, and each point is in its nearest", () => {
  // A coarse grid puts many points on one spot.
  const point = fc.record({ x: fc.integer({ min: 0, max: 5 }), y: fc.integer({ min: 0, max: 5 }) });
  const property = fc.property(fc.array(point, { minLength: 1, maxLength: 25 }), fc.nat(), (points, pick) => {
    const count = 1 + (pick % points.length);
    const { labels, centroids } = kMeans(points, count, 1);
    expect(membersOf(points, labels, count).every((members) => members.length > 0)).toBe(true);
    points.forEach(({ x, y }, i) => {
      const gaps = centroids.map((centroid) => Math.hypot(centroid.x - x, centroid.y - y));
      expect(gaps[labels[i]]).toBeLessThanOrEqual(Math.min(...gaps) + 1e-5);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test("users on one spot are parted evenly", () => {
  const points = Array.from({ length: 20 }, () => ({ x: 0.1, y: 0.7 }));
  expect(membersOf(points, kMeans(points, 4, 1).labels, 4).map(({ length }) => length)).toEqual([5, 5, 5, 5]);
});

test.each([2, 3, 5, 7])("the elbow finds %i hotspots", (count) => {
  expect(elbow(squaredErrors(hotspots(CENTRES.slice(0, count), 4), 1))).toBe(count);
});

test("the elbow takes one cluster for one user, and for one spot", () => {
  expect(elbow(squaredErrors(at([5, 5]), 1))).toBe(1);
  expect(elbow(squaredErrors(at([5, 5], [5, 5], [5, 5], [5, 5], [5, 5], [5, 5]), 1))).toBe(1);
});
