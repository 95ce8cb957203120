// The claims of the paper's Section V, each as measures with thresholds.
import type { Design } from "../design.js";
import type { Trial } from "../trial.js";
import { demandClaim, movementClaim } from "./stops.js";
import { baselineClaim, ofdmaClaim, stricterClaim } from "./throughput.js";
import { elbowClaim, geneticClaim } from "./tour.js";
import { type JudgedClaim, judge } from "./verdict.js";

export function judgeClaims(trials: readonly Trial[], design: Design): JudgedClaim[] {
  const claims = [elbowClaim, geneticClaim, movementClaim, demandClaim, baselineClaim, stricterClaim, ofdmaClaim];
  return claims.map((claimOf) => judge(claimOf(trials, design)));
}
