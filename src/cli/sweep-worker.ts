// One thread of a study's pool.
import { workerData } from "piscina";
import { outcomeOf } from "../studies/sweep/outcome.js";
import type { Entry } from "./sweep/journal.js";

export default async function makeRun(index: number): Promise<Entry> {
  const startedAt = performance.now();
  const outcome = await outcomeOf(workerData, index);
  return { index, runS: Math.round((performance.now() - startedAt) * 10) / 1e4, outcome };
}
