// The folder of outside data beside the checkout. Only tests under test/shared may use it.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, scratch } from "./cli.js";

export const shared = (...parts) => join(ROOT, "../shared", ...parts);

export const sharedJson = (...parts) => JSON.parse(readFileSync(shared(...parts), "utf8"));

/** The rows of a reference.tsv, by case name. */
export function references(folder) {
  const [header, ...rows] = readFileSync(shared(folder, "reference.tsv"), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split("\t"));
  return Object.fromEntries(rows.map((row) => [row[0], Object.fromEntries(header.map((key, i) => [key, row[i]]))]));
}

/** The independent referee's verdict on a plan: `{ valid, faults, ...totals }`. */
export function referee(plan, scenarioPath?) {
  const path = join(scratch(), "plan.json");
  writeFileSync(path, JSON.stringify(plan));
  const run = spawnSync("python3", [shared("referee.py"), path, ...(scenarioPath ? [scenarioPath] : [])], {
    encoding: "utf8",
  });
  if (!run.stdout) throw new Error(`the referee did not answer: ${run.error ?? run.stderr}`);
  return JSON.parse(run.stdout);
}
