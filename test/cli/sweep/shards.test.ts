import { spawnSync } from "node:child_process";
import { existsSync, statSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLI, ROOT } from "../../support/cli.js";
import { journalsIn, runsIn, setUp, sweep, tablesIn } from "./support.js";

/** Runs the job script as Slurm runs one task of an array. */
function arrayTask(id, [least, most, count], ...args) {
  const array = { ID: id, MIN: least, MAX: most, COUNT: count };
  const slurm = Object.entries(array).map(([name, value]) => [`SLURM_ARRAY_TASK_${name}`, String(value)]);
  const env = { ...process.env, ...Object.fromEntries(slurm), HOVERPLAN: CLI };
  return spawnSync("bash", [join(ROOT, "examples/sweep.sbatch"), ...args], { env, encoding: "utf8" });
}

test("the merge names missing and unfinished shards, and with all of them equals the plain run", () => {
  const { study, at } = setUp();
  const task = (id) => arrayTask(id, [0, 3, 4], study, at("out"));
  sweep(study, at("plain"));
  expect(task(1).stdout).toContain("Shard 2 of 4 is done");
  const [journal] = journalsIn(at("out"));
  truncateSync(journal, statSync(journal).size - 1);
  task(0);

  const early = sweep(study, at("out"), "--merge");
  expect([early.status, existsSync(at("out", "results.csv"))]).toEqual([2, false]);
  expect(early.stderr).toMatch(/9 of 20 runs are missing.*Missing shards: 3-4 of 4.*Unfinished shards: 2 of 4/s);

  expect([1, 2, 3].map((id) => task(id).status)).toEqual([0, 0, 0]);
  expect([sweep(study, at("out"), "--merge").status, runsIn(at("out"))]).toEqual([0, 20]);
  expect(tablesIn(at("out"))).toEqual(tablesIn(at("plain")));
});

test("shards in folders of their own merge into one that stands alone", () => {
  const { study, at } = setUp();
  const merge = (...folders) => sweep(study, at("out"), "--merge", ...folders.map((f) => at(f)));
  sweep(study, at("plain"));
  for (const shard of [1, 2]) sweep(study, at(`s${shard}`), "--shard", `${shard}/2`);
  sweep(setUp({ drops: 4 }).study, at("other"), "--shard", "2/2");

  expect(merge("s1").stderr).toContain("Missing shards: 2 of 2");
  expect(merge("s1", "typo").stderr).toContain("typo: holds no runs");
  expect(merge("s1", "other").stderr).toContain("other: holds a different study (changed: drops)");
  expect(existsSync(at("out"))).toBe(false);
  expect([merge("s2", "s1").status, merge().status]).toEqual([0, 0]);
  expect(tablesIn(at("out"))).toEqual(tablesIn(at("plain")));
});

test("the job script refuses an array with gaps, whose tasks would be other shards", () => {
  const { study, at } = setUp();
  const refused = arrayTask(2, [2, 5, 2], study, at("out"));
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining("a whole range") });
});
