// Measures `hoverplan sweep` against its targets. Run it after the build, with nothing else running.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "hoverplan-bench-"));

const REPORT_PEAK = `
  import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => console.error("peak kB", process.resourceUsage().maxRSS));`;

function sweep(study, name, workers) {
  const out = join(folder, name);
  const node = ["--import", `data:text/javascript,${encodeURIComponent(REPORT_PEAK)}`];
  const command = [inProject("dist/cli/main.js"), "sweep", study, "--out", out, "--workers", String(workers)];
  const startedAt = performance.now();
  const { status, stderr } = spawnSync(process.execPath, [...node, ...command], { encoding: "utf8" });
  if (status !== 0) throw new Error(stderr);
  return {
    seconds: (performance.now() - startedAt) / 1000,
    peakMB: (Number(/peak kB (\d+)/.exec(stderr)[1]) * 1024) / 1e6,
    results: readFileSync(join(out, "results.csv")),
  };
}

/** Small runs, so that 10,000 are quick. No charts, since drawing has a peak of its own that would hide any growth. */
function peakMB(runs) {
  const study = {
    scenario: { mission: { durationS: 300 } },
    layout: { type: "uniform", users: 4, widthM: 600 },
    methods: [{ method: "joint", effort: 0.01 }, "centroid"],
    drops: runs / 2,
    charts: [],
  };
  writeFileSync(join(folder, "small.json"), JSON.stringify(study));
  return sweep(join(folder, "small.json"), `runs-${runs}`, 2).peakMB;
}

try {
  const [one, two] = [1, 2].map((workers) => sweep(inProject("examples/study.json"), `workers-${workers}`, workers));
  const [few, many] = [1000, 10_000].map(peakMB);
  const speedUp = one.seconds / two.seconds;
  const same = one.results.equals(two.results);
  const rows = [
    [
      "`examples/study.json`, one worker",
      `${one.seconds.toFixed(1)} s`,
      "30 to 60 s",
      one.seconds >= 30 && one.seconds <= 60,
    ],
    ["two workers", `${two.seconds.toFixed(1)} s, ${speedUp.toFixed(2)} times as fast`, "1.6 times", speedUp >= 1.6],
    ["`results.csv` of one worker and of two", same ? "same bytes" : "different", "same bytes", same],
    [
      "peak memory, 1,000 and 10,000 small runs on two workers, no charts",
      `${few.toFixed(0)} and ${many.toFixed(0)} MB`,
      "flat (within 15%)",
      many <= 1.15 * few,
    ],
  ];
  console.log("| sweep | measured | target | met |\n|---|---|---|---|");
  for (const [what, measured, target, met] of rows)
    console.log(`| ${what} | ${measured} | ${target} | ${met ? "yes" : "no"} |`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
