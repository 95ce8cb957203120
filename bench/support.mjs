// What the planning benchmarks share: whole-process timing, the outside data, and tables.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

export function shared(path) {
  if (!existsSync(inProject("../shared"))) throw new Error("This benchmark needs the folder ../shared.");
  return inProject(`../shared/${path}`);
}

const REPORT_PEAK = `
  import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => console.error("peak kB", process.resourceUsage().maxRSS));`;

export function timed(command, args) {
  const startedAt = performance.now();
  const { status, stdout, stderr, error } = spawnSync(command, args.map(String), {
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed: ${error ?? stderr}`);
  return { seconds: (performance.now() - startedAt) / 1000, stdout, stderr };
}

/** Runs the built command, from its start to its exit. */
export function hoverplan(...args) {
  const node = ["--import", `data:text/javascript,${encodeURIComponent(REPORT_PEAK)}`];
  const { seconds, stdout, stderr } = timed(process.execPath, [...node, inProject("dist/cli/main.js"), ...args]);
  return { seconds, stdout, peakMB: (Number(/peak kB (\d+)/.exec(stderr)[1]) * 1024) / 1e6 };
}

/** The command prints only plans that it has verified. */
export function planned(input, ...flags) {
  const { stdout, ...cost } = hoverplan("plan", input, "--json", ...flags);
  return { ...cost, ...JSON.parse(stdout) };
}

export function references(folder) {
  const [, ...rows] = readFileSync(shared(`${folder}/reference.tsv`), "utf8")
    .trim()
    .split("\n");
  return rows.map((row) => {
    const [name, measure, reference] = row.split("\t");
    return { name, measure, reference: Number(reference), path: shared(`${folder}/${name}.json`) };
  });
}

export const mean = (values) => values.reduce((a, b) => a + b) / values.length;

export function percent(share) {
  const rounded = Math.round(share * 1e4) / 100;
  return `${rounded > 0 ? "+" : ""}${rounded.toFixed(2)}%`;
}

export function printTable(header, rows) {
  for (const row of [header, header.map(() => "---"), ...rows]) console.log(`| ${row.join(" | ")} |`);
  console.log();
}
