import { expect, test } from "vitest";
import { evaluate } from "../../src/plan/evaluate.js";
import { resolveScenario } from "../../src/scenario/resolve.js";
import { ticks } from "../../src/web/map/grid.js";
import { nearest, sceneOf } from "../../src/web/map/scene.js";
import { toPixel, toWorld, viewAround } from "../../src/web/map/view.js";
import { droneAt, tracksOf } from "../../src/web/timeline/playback.js";

const sketch = {
  users: ["a", "b", "c", "d"].map((id, n) => ({ id, x: 80, y: 10 * n })),
  uav: { climbMps: 15, hoverPowerW: 360, cruisePowerW: 360, batteryWh: 10, swapS: 50 },
  mission: { returnToStart: true },
};
const scenario = resolveScenario(sketch);
const group = (durationS, ...ids) => ({ durationS, users: ids.map((id) => ({ id, powerW: 0.1 })) });
const flight = (...groups) => ({ uav: 0, stops: [{ x: 80, y: 0, groups }] });
const planOf = (...flights) => ({ scenario, ...evaluate(scenario, { access: "noma", flights }) });
const project = ({ x, y }) => ({ x, y: -y });

test("a view shows every point, about its middle, at one scale both ways", () => {
  const view = viewAround(
    [
      { x: -100, y: 0 },
      { x: 300, y: 50 },
    ],
    1000,
    500,
    1,
  );
  expect(toPixel(view, { x: 100, y: 25 })).toEqual({ x: expect.closeTo(500), y: expect.closeTo(250) });
  expect(toPixel(view, { x: -100, y: 0 }).x).toBeCloseTo(60);
  expect(toWorld(view, { x: 940, y: 250 }).x).toBeCloseTo(300);
  expect(viewAround([{ x: 3, y: 3 }], 1000, 500, 380).scale).toBeCloseTo(1);
});

test("grid lines fall on round values", () => {
  expect(ticks(-130, 420, 110)).toEqual([0, 200, 400]);
  expect(ticks(44.91, 44.97, 0.015)).toEqual([44.92, 44.94, 44.96]);
  expect(ticks(0, 0, Number.NaN)).toEqual([]);
});

test("groups differ in shape as well as colour, and a user at fault is a cross", () => {
  const plan = planOf(flight(group(5, "a", "b"), group(5, "c")));
  const { users, routes } = sceneOf(project, sketch, plan, new Map([["d", "why"]]));
  const [a, b, c, d] = [...users.values()].map(({ look }) => look);
  expect(b).toEqual(a);
  expect(c.shape).not.toBe(a.shape);
  expect(c.colour).not.toBe(a.colour);
  expect(d.shape).toBe("cross");
  expect(routes[0].corners.map(({ x }) => x)).toEqual([0, 80, 0]);
});

test("with several flights a user has its flight's colour, and a removed user is not drawn", () => {
  const plan = planOf(flight(group(5, "a", "b")), flight(group(5, "c", "d")));
  const { users, routes } = sceneOf(project, { users: sketch.users.slice(1) }, plan);
  expect([...users.values()].map(({ look }) => look.colour)).toEqual([
    routes[0].colour,
    routes[1].colour,
    routes[1].colour,
  ]);
  expect(routes[0].colour).not.toBe(routes[1].colour);
  expect(users.get("b").service.group).toEqual([users.get("b")]);
});

test("a press finds the nearest point within reach", () => {
  expect(nearest(sketch.users, { x: 83, y: 14 }, 5).id).toBe("b");
  expect(nearest(sketch.users, { x: 83, y: 14 }, 4.9)).toBeUndefined();
});

// 10 s of climb; 12 s for 80 m, with 2 s and 8 m in each ramp; holds of 4 and 6 s; the same way back; a 50 s swap.
// At 360 W the drone uses 1% of its battery each second.
test.each([
  [5, "climbing", 0, undefined, 0.95],
  [11, "flying", 2, undefined, 0.89],
  [15, "flying", 32, undefined, 0.85],
  [21, "flying", 78, undefined, 0.79],
  [25, "serving", 80, "a", 0.75],
  [27, "serving", 80, "b", 0.73],
  [38, "flying", 40, undefined, 0.62],
  [50, "landing", 0, undefined, 0.5],
  [80, undefined, 0, undefined, 0.46],
  [105, "climbing", 0, undefined, 0.99],
])("at %d s the drone is %s, %d m out", (timeS, activity, x, served, charge) => {
  const [track] = tracksOf(planOf(flight(group(4, "a"), group(6, "b")), flight(group(5, "c", "d"))));
  const state = droneAt(scenario.uav, track, timeS);
  expect([state.phase?.activity, state.group?.users[0].id]).toEqual([activity, served]);
  expect(state.place.x).toBeCloseTo(x);
  expect(state.charge).toBeCloseTo(charge, 3);
});
