// One thread of the pool of `reproduce`.
import { workerData } from "piscina";
import { runTrial, type Trial } from "../studies/reproduce/trial.js";

export default function runLayout(layout: number): Promise<Trial> {
  return runTrial(workerData, layout);
}
