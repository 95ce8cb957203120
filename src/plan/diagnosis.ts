import type { Unserved } from "./types.js";

/** One scenario setting, as `--set` takes it. */
export interface Remedy {
  key: string;
  value: number | boolean | string | null;
}

/** Why a scenario has no plan. */
export interface Diagnosis {
  /** True where no plan can exist; false where the method found none. */
  proved: boolean;
  /** What is short, and by how much: "The mission needs 512 s, and has 415 s." */
  message: string;
  /** The users at fault, each with its reason. Empty where the limit is nobody's in particular. */
  users: Unserved[];
  /** Settings that, taken together, remove the cause. */
  remedies: Remedy[];
}

const MOST_USERS_SHOWN = 10;

function describe({ proved, message, users, remedies }: Diagnosis): string {
  const lines = [`${proved ? "Proved impossible" : "No plan found (not proved impossible)"}. ${message}`];
  for (const { id, reason } of users.slice(0, MOST_USERS_SHOWN)) lines.push(`  ${id}: ${reason}`);
  if (users.length > MOST_USERS_SHOWN) lines.push(`  and ${users.length - MOST_USERS_SHOWN} more`);
  if (remedies.length)
    lines.push(`What would do: ${remedies.map(({ key, value }) => `${key}=${value}`).join(" and ")}`);
  return lines.join("\n");
}

/** The scenario is well formed, but no plan serves every user within its limits. */
export class InfeasibleError extends Error {
  override readonly name: string = "InfeasibleError";
  readonly diagnosis: Diagnosis;
  /** What looks like a slip in the scenario, and may be the real cause. */
  readonly warnings: string[] = [];

  constructor(diagnosis: Diagnosis) {
    super(describe(diagnosis));
    this.diagnosis = diagnosis;
  }
}
