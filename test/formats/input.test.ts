import { expect, test } from "vitest";
import { readData, readInput } from "../../src/formats/input.js";
import { refusal } from "./points/reading.js";
import { utf8 } from "./points/writers.mjs";

const scenario = { radio: { bandwidthHz: 1e6 }, users: [{ id: "no", x: 1, y: 2 }] };
const yaml = "# A comment\nradio:\n  bandwidthHz: 1e6\nusers:\n  - {id: no, x: 1, y: 2}\n";

test.each([
  ["a.json", utf8(JSON.stringify(scenario))],
  ["a.json", Buffer.from(`\uFEFF${JSON.stringify(scenario, null, 2).replaceAll("\n", "\r\n")}`, "utf16le")],
  ["a.yml", utf8(yaml)],
  ["stdin", utf8(yaml)],
])("a scenario is read from %s", async (name, bytes) => {
  expect(await readInput(bytes, name)).toEqual({ kind: "scenario", scenario, notes: [], warnings: [] });
});

test("plans and points are told from scenarios by their content", async () => {
  const read = (data) => readInput(utf8(JSON.stringify(data)), "a.json");
  expect(await read({ flights: [], scenario })).toMatchObject({ kind: "plan", scenario });
  expect(await read({ type: "Point", coordinates: [1, 2] })).toMatchObject({ kind: "points", users: [{ lat: 2 }] });
  expect(await refusal(read({ flights: [] }))).toMatch(/plan without its scenario/);
  expect(await refusal(read(5))).toMatch(/not a scenario/);
});

const laughs = Array.from({ length: 12 }, (_, i) => `a${i + 1}: &a${i + 1} [${Array(9).fill(`*a${i}`)}]`);

test.each(
  [
    ["a.json", '{\n  "a": 1,\n}', /^a.json: line 3, column 1: .*comma too many/],
    ["a.json", '{\n  "a": NaN\n}', /line 2, column 8: not JSON at "NaN"/],
    ["a.json", '{"a": 1 // one\n}', /line 1, column 9: .*no comments/],
    ["a.json", '{"a": [1,', /ends too soon/],
    ["a.json", '{"a": {"b": 1},\n "b": "\\":", "a": 2}', /line 2, column 14: the key "a" is repeated/],
    ["a.json", "[".repeat(65), /column 65: is nested more than 64 levels/],
    ["a.json", `[${"{},".repeat(3e6)}{}]`, /more than 3,000,000 keys, lists and objects/],
    ["a.yaml", "a:\n\tb: 1", /^a.yaml: line 2, column 1: not YAML: tab/],
    ["a.yaml", "a: 1\na: 2", /line 2, column 1: this key is repeated/],
    ["a.yaml", "a: 1\n---\na: 2", /several YAML documents/],
    ["a.yaml", `a: ${"[".repeat(100)}`, /nested more than 64 levels/],
    ["a.yaml", "a: &a [*a]", /nested more than 64 levels/],
    ["a.yaml", `a0: &a0 1\n${laughs.join("\n")}`, /aliases make more than 1,000,000 values/],
    ["a.yaml", "a: !!js/function 'f'", /line 1, column 4: not YAML/],
  ].map(([name, text, message]) => ({ name, text, message })),
)("$name is refused: $message", async ({ name, text, message }) => {
  expect(await refusal(readData(utf8(text), name))).toMatch(message);
});

test("YAML may share values by alias and merge", async () => {
  const data = await readData(utf8("a: &a {x: 1}\nb: {<<: *a, y: 2}"), "a.yaml");
  expect(data).toEqual({ a: { x: 1 }, b: { x: 1, y: 2 } });
});

test.each([
  ["a.json", '{"__proto__": {"polluted": 1}}'],
  ["a.yaml", "__proto__: {polluted: 1}"],
])("__proto__ in %s is a key like any other", async (name, text) => {
  const data = await readData(utf8(text), name);
  expect([Object.keys(data), data.polluted]).toEqual([["__proto__"], undefined]);
});

test("only a plan may be over 50 MB", async () => {
  const padded = (text) => Buffer.alloc(50_000_001, " ").fill(text, 0, text.length);
  expect(await readData(padded('{"version": 1, "method": "joint"}'), "a.json")).toMatchObject({ method: "joint" });
  expect(await refusal(readData(padded('{"version": 1, "users": []}'), "a.json"))).toMatch(/limit of 50 MB/);
});
