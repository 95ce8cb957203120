import type { Command } from "commander";
import { InputError } from "../model/errors.js";
import type { ScenarioInput } from "../scenario/types.js";
import { readBytes } from "./files.js";

/** The flags that say how to read a point file, as commander parses them. */
export type ReadFlags = Record<never, never>;

export function addReadFlags(_command: Command): void {}

/** A JSON file, such as a plan or a study. */
export async function loadData(path: string): Promise<unknown> {
  const text = new TextDecoder().decode(readBytes(path, 50e6));
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`${path}: ${(error as Error).message}`);
  }
}

/** A scenario or a point file, with the users as a list. `notes` say how it was read. */
export async function loadScenario(
  path: string,
  _flags: ReadFlags = {},
): Promise<{ input: ScenarioInput; notes: string[]; warnings: string[] }> {
  return { input: (await loadData(path)) as ScenarioInput, notes: [], warnings: [] };
}
