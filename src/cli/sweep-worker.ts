// One thread of a study's pool: it is sent the index of a run, and answers with the run's entry.
import { parentPort, workerData } from "node:worker_threads";
import { outcomeOf } from "../studies/sweep/outcome.js";
import type { Entry } from "./sweep/journal.js";

parentPort?.on("message", async (index: number) => {
  const startedAt = performance.now();
  const outcome = await outcomeOf(workerData, index);
  const entry: Entry = { index, runS: Math.round((performance.now() - startedAt) * 10) / 1e4, outcome };
  parentPort?.postMessage(entry);
});
