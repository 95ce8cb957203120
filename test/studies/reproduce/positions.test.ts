import { expect, test } from "vitest";
import { Random } from "../../../src/model/random.js";
import { plan } from "../../../src/planners/plan.js";
import { SMALL } from "../../../src/studies/reproduce/design.js";
import { drawUsers } from "../../../src/studies/reproduce/positions.js";

test.each([1, 2, 3])("layout %i has 19 users, and its centroids take 0.7 to 0.85 of 415 s to fly", async (layout) => {
  const users = drawUsers(SMALL, new Random(1, layout));
  const { flights } = await plan({ users, mission: { durationS: 415 } }, { method: "centroid", clusters: 5 });
  const flyingS = flights[0].stops.reduce((left, { holdS }) => left - holdS, 415);
  expect(users).toHaveLength(19);
  expect(flyingS / 415).toBeGreaterThan(0.7);
  expect(flyingS / 415).toBeLessThan(0.85);
});
