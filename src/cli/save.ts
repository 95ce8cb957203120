import type { Command } from "commander";
import { jsonText } from "../formats/output-file.js";
import type { Plan } from "../plan/types.js";
import { writeFiles } from "./files.js";

/** The flags that say how to write missions, as commander parses them. */
export type SaveFlags = Record<never, never>;

export function addSaveFlags(_command: Command): void {}

/** Writes all that `--out` promises, and says what it wrote. */
export async function savePlan(plan: Plan, folder: string, _flags: SaveFlags): Promise<void> {
  writeFiles(folder, [{ name: "plan.json", content: jsonText(plan) }]);
}
