// One more search under --time-limit. The main thread runs the same job, and reports any shortfall itself.
import { parentPort, workerData } from "node:worker_threads";
import { InfeasibleError } from "../plan/diagnosis.js";
import { plan } from "../planners/plan.js";
import type { SearchJob } from "./search.js";

const { scenario, options }: SearchJob = workerData;
const stopper = new AbortController();
parentPort?.once("message", () => stopper.abort());

const found = await plan(scenario, { ...options, signal: stopper.signal }).catch((error: unknown) => {
  if (error instanceof InfeasibleError || stopper.signal.aborted) return null;
  throw error;
});
parentPort?.postMessage(found);
