import { dirname, isAbsolute, join } from "node:path";
import type { ReadOptions } from "../../formats/points/options.js";
import { InputError, inFile } from "../../model/errors.js";
import { parseScenario } from "../../scenario/schema.js";
import type { UserInput } from "../../scenario/types.js";
import { parseStudy } from "../../studies/sweep/schema.js";
import type { BaseScenario, Study } from "../../studies/sweep/types.js";
import { loadData, loadScenario } from "../load.js";
import { tell, warn } from "../terminal.js";

const FLAGS_AS_KEYS =
  'In a study such flags are keys of the layout\'s "read", as in {"skipBadRows": true, "columns": {"lat": "Y"}}.';

const namesFlag = (text: string): boolean => /\s--[a-z]/.test(text);

async function loadBase(path: string): Promise<BaseScenario> {
  const data = await loadData(path);
  if (typeof data !== "object" || data === null || Array.isArray(data)) {
    throw new InputError(`${path}: is not a scenario, which is an object with keys`);
  }
  const { users, ...base } = data as BaseScenario & { users?: unknown };
  if (users !== undefined) tell(`${path}: the study's layout takes the place of its users.`);
  return base;
}

async function loadPoints(
  path: string,
  read: ReadOptions | undefined,
  basePath: string | undefined,
): Promise<UserInput[]> {
  const { input, notes, warnings } = await loadScenario(path, { ...read, column: read?.columns }).catch((error) => {
    if (error instanceof InputError && namesFlag(error.message)) error.message += `\n${FLAGS_AS_KEYS}`;
    throw error;
  });
  for (const note of notes) tell(note);
  for (const warning of warnings) warn(warning);
  if ([...notes, ...warnings].some(namesFlag)) tell(FLAGS_AS_KEYS);
  const { users, version, $schema, ...settings } = inFile(path, () => parseScenario(input));
  if (Object.keys(settings).length && path !== basePath) {
    warn(`${path}: a layout gives only users. To use this file's settings too, name it as the study's "scenario".`);
  }
  return users;
}

/** A study, with the scenario and the point file that it names. */
export async function loadStudy(path: string): Promise<Study> {
  const data = await loadData(path);
  const file = inFile(path, () => parseStudy(data));
  const beside = (name: string): string => {
    // A study written on Windows should run on a cluster.
    const written = name.replaceAll("\\", "/");
    return isAbsolute(written) ? written : join(dirname(path), written);
  };
  const { scenario, layout } = file;
  const basePath = typeof scenario === "string" ? beside(scenario) : undefined;
  return {
    ...file,
    scenario: typeof scenario === "string" ? await loadBase(beside(scenario)) : scenario,
    points: layout.type === "file" ? await loadPoints(beside(layout.path), layout.read, basePath) : [],
  };
}
