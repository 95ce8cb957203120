import { describe, expect, test } from "vitest";
import { planFiles } from "../../src/report/files.js";
import { summaryText } from "../../src/report/summary.js";
import { plainPlan, townAround } from "../support/plain-plans.js";
import { contentOf, readCsv, readXml } from "../support/read-back.js";

const SCRIPT = `<script>alert("1&'")</script>]]>`;
const NAMES = [
  SCRIPT,
  "=1+1",
  "a\u001b[2J\u0000\u009b\u202e\ud800\r\nb",
  "__proto__",
  "七尾市立山王小学校",
  "constructor",
];
const SPELLED = String.raw`a\u001b[2J\u0000\u009b\u202e\ud800\u000d\u000ab`;

describe("awkward names", () => {
  const town = townAround(37, 137);
  town.users = town.users.map((user, i) => ({ ...user, id: NAMES[i] }));
  const served = { ...plainPlan(town, { groupSize: 2 }), method: SCRIPT, notes: NAMES, warnings: NAMES };
  const unserved = { ...served, flights: [], totals: undefined, bound: undefined };
  unserved.unserved = NAMES.map((id) => ({ id, reason: id }));
  const shown = NAMES.with(2, SPELLED);
  const inCells = shown.with(1, "'=1+1");

  describe.each([
    ["served", served],
    ["unserved", unserved],
  ])("of %s users", (_, plan) => {
    const { files } = planFiles(plan);

    test("bring no markup and no control character into any file", () => {
      for (const { name, content } of files) {
        if (/\.(html|svg|kml)$/.test(name)) expect(content, name).not.toMatch(/<script|\]\]>/);
        expect(content.replace(/\r?\n|\t/g, ""), name).not.toMatch(/[\p{Cc}\p{Cs}\u202e]/u);
      }
    });

    test("read back from the table, GeoJSON, KML and the map", () => {
      expect(readCsv(contentOf(files, "users.csv")).map(({ id }) => id)).toEqual(inCells);
      const { features } = JSON.parse(contentOf(files, "plan.geojson"));
      expect(features.slice(-6).map(({ properties }) => properties.id)).toEqual(NAMES);
      const kml = readXml(contentOf(files, "plan.kml"));
      expect(
        kml
          .filter(({ name }) => name === "name")
          .slice(-6)
          .map(({ text }) => text),
      ).toEqual(shown);
      const titles = readXml(contentOf(files, "map.svg")).filter(({ name }) => name === "title");
      expect(titles.slice(-6).map(({ text }) => text.split(": ")[0])).toEqual(shown);
      expect(contentOf(files, "report.html")).toContain(NAMES[4]);
    });

    test("open no tag in a KML viewer's balloon", () => {
      const values = readXml(contentOf(files, "plan.kml")).filter(({ name }) => name === "value");
      expect(values.map(({ text }) => text).join("")).not.toContain("<");
    });
  });

  test("read back from the schedule", () => {
    expect(readCsv(contentOf(planFiles(served).files, "schedule.csv")).map(({ user }) => user)).toEqual(inCells);
  });

  test("keep to their own line of the summary", () => {
    const lines = summaryText(plainPlan(town, { unserved: 5 })).split("\n");
    expect(lines.slice(-5).map((line) => line.slice(11))).toEqual(shown.slice(1).map((id) => `${id}: out of range`));
  });
});

test("a scenario in metres gets the plan, the report, the map and the tables", () => {
  const plan = plainPlan({ users: [{ x: 5, y: 5 }] });
  const { files, missionError } = planFiles(plan);
  expect(files.map(({ name }) => name)).toEqual(["plan.json", "report.html", "map.svg", "users.csv", "stops.csv"]);
  expect(missionError).toBeUndefined();
  expect(JSON.parse(files[0].content)).toEqual(plan);
});

test("a plan saved and opened again gives the same bytes", () => {
  const { files } = planFiles(plainPlan(townAround(-16.8, 179.995), { groupSize: 2, stopsPerFlight: 2 }));
  expect(planFiles(JSON.parse(contentOf(files, "plan.json"))).files).toEqual(files);
});
