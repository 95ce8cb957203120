// The joint planner on the shared cases, beside the references, the paper's scheme and SciPy.
import { spawnSync } from "node:child_process";
import { mean, percent, planned, printTable, references, shared, timed } from "./support.mjs";

const hasScipy = spawnSync("python3", ["-c", "import scipy"]).status === 0;
const leads = [];
const speedUps = [];

const rows = references("cases").map(({ name, measure, reference, path }) => {
  const joint = planned(path);
  const value = joint.totals[measure];
  const maximised = measure === "throughputBitsPerHz";
  leads.push((value / reference - 1) * (maximised ? 1 : -1));
  const row = [name, reference, value.toFixed(1), percent(leads.at(-1))];
  row.push(`${(100 * joint.bound.gap).toFixed(2)}%`, joint.seconds.toFixed(2));
  if (!maximised) return [...row, "", "", "", ""];

  // The paper has 19 users in 5 clusters, and 29 in 9.
  const clusters = joint.scenario.users.length === 19 ? 5 : 9;
  const paper = planned(path, "--method", "paper", "--clusters", clusters);
  const heldS = paper.flights[0].stops.reduce((sum, { holdS }) => sum + holdS, 0);
  const inFlight = `${Math.round(100 * (1 - heldS / paper.totals.missionS))}%`;
  row.push(paper.totals[measure].toFixed(1), inFlight, paper.seconds.toFixed(2));
  if (!hasScipy || !name.startsWith("paper")) return [...row, ""];
  const { seconds } = timed("python3", [shared("scipy_baseline.py"), path, clusters, "slsqp"]);
  speedUps.push(seconds / joint.seconds);
  return [...row, seconds.toFixed(1)];
});

const header = ["case", "reference", "`joint`", "better by", "proved gap", "seconds"];
printTable([...header, "`paper`", "its time in flight", "its seconds", "SciPy's seconds"], rows);
console.log(
  `Better than the references by ${percent(mean(leads))} on average, ${percent(Math.min(...leads))} at worst.`,
);
console.log(
  hasScipy
    ? `${Math.exp(mean(speedUps.map(Math.log))).toFixed(1)} times as fast as SciPy (geometric mean).`
    : "SciPy is not installed, so its speed was not measured.",
);
