import { expect, test } from "vitest";
import { checkStudy } from "../../../src/studies/sweep/check.js";
import { studyOf } from "./support.js";

const POINTS = [0, 1, 2].map((n) => ({ x: 100 * n, y: 0, demandBitsPerHz: 2 }));
const FILE = { type: "file", path: "points.csv" };

test.each([
  [{ grid: { "radio.powerW": [1, 2, -1] } }, "grid: radio.powerW: must be more than 0, not -1"],
  [{ grid: { "radio.maxGroupSize": ["../a"] }, methods: ["tdma"] }, "grid: radio.maxGroupSize: must be"],
  [{ grid: { "mission.durationS": [9, null] } }, "with mission.durationS=null: mission.durationS"],
  [{ grid: { "layout.users": [4, 2.5] } }, "layout.users: must be a whole number, not 2.5"],
  [{ grid: { "uav.count": [1, 2] }, methods: ["joint", "paper"] }, /"paper" with uav.count=2: uav.count: .* one drone/],
  [{ grid: { "layout.users": [4, 2] }, methods: [{ method: "paper", clusters: 3 }] }, "2 users cannot make 3 clusters"],
  [{ methods: [{ method: "paper", effort: 2 }] }, 'the method "paper" cannot honour "effort"'],
  [{ scenario: { radio: { power: 1 } } }, 'Did you mean "powerW"?'],
  [{ scenario: { radio: 5 }, grid: { "radio.powerW": [1] } }, "radio: must be an object"],
  [{ layout: FILE, grid: { "layout.users": [3, 4] } }, "layout.users: is 4, but the file has only 3"],
])("%j is refused before any run", (changes, message) => {
  expect(() => checkStudy(studyOf(changes, POINTS))).toThrow(message);
});

test("a key of the grid that changes no run is pointed out", () => {
  const grid = { "service.demandBitsPerHz": [1, 2], "radio.powerW": [1, 2], "radio.maxGroupSize": [2, 3] };
  const { warnings } = checkStudy(studyOf({ layout: FILE, grid, methods: ["tdma"] }, POINTS));
  expect(warnings.map((warning) => warning.split(" ")[0])).toEqual(["service.demandBitsPerHz", "radio.maxGroupSize"]);
});

test("the metrics shown are those of the study's objectives, and Jain's index", () => {
  const study = studyOf({ methods: ["joint"], grid: { "mission.objective": ["time", "energy"] } });
  expect(checkStudy(study).metrics).toEqual(["missionS", "energyWh", "jainIndex"]);
});
