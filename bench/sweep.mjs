// `hoverplan sweep`: its speed on one worker and on two, and its memory as a study grows.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { hoverplan, inProject, printTable } from "./support.mjs";

/** One worker and two take turns, since the speed of a shared machine drifts. */
const TURNS = 3;
const folder = mkdtempSync(join(tmpdir(), "hoverplan-bench-"));

function sweep(study, workers) {
  const out = mkdtempSync(join(folder, "study-"));
  const cost = hoverplan("sweep", study, "--out", out, "--workers", workers);
  return { ...cost, results: readFileSync(join(out, "results.csv"), "utf8") };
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
  return Math.round(sweep(join(folder, "small.json"), 2).peakMB);
}

function spread(values, digits) {
  const sorted = values.toSorted((a, b) => a - b).map((value) => value.toFixed(digits));
  return `${sorted[TURNS >> 1]} (${sorted[0]} to ${sorted.at(-1)})`;
}

try {
  const example = inProject("examples/study.json");
  const turns = Array.from({ length: TURNS }, () => [sweep(example, 1), sweep(example, 2)]);
  const [oneS, twoS] = [0, 1].map((side) => turns.map((turn) => turn[side].seconds));
  const speedUps = oneS.map((seconds, turn) => seconds / twoS[turn]);
  const versions = new Set(turns.flat().map(({ results }) => results)).size;
  printTable(
    ["sweep", "measured", "target"],
    [
      ["`examples/study.json` on one worker, seconds", spread(oneS, 0), "30 to 60"],
      ["two workers, times as fast", spread(speedUps, 2), "1.6"],
      [`versions of \`results.csv\` among those ${2 * TURNS} sweeps`, versions, "1"],
      ["peak MB for 1,000, 10,000 and 30,000 small runs", [1000, 10_000, 30_000].map(peakMB).join(", "), "flat"],
    ],
  );
} finally {
  rmSync(folder, { recursive: true, force: true });
}
