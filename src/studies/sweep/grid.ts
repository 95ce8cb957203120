import { inputError } from "../../model/errors.js";
import { nearestWord } from "../../model/words.js";
import { quoted } from "../../scenario/check.js";
import { TWIN_KEYS } from "../../scenario/schema.js";
import type { Settings, SettingValue, StudyFile } from "./types.js";

type Grid = StudyFile["grid"];

const MOST_CELLS = 10_000;

const lastPart = (key: string): string => key.slice(key.lastIndexOf(".") + 1);

function nearestKey(key: string, known: readonly string[]): string {
  const inSection = known.filter((candidate) => candidate.startsWith(`${key.split(".")[0]}.`));
  const misplaced = known.some((candidate) => lastPart(candidate) === lastPart(key));
  const candidates = inSection.length && !misplaced ? inSection : known;
  const names = candidates.map(lastPart);
  return candidates[names.indexOf(nearestWord(lastPart(key), names))];
}

/** Refuses dotted keys that are unknown, or that set one thing in two units. */
export function checkKeys(path: string, keys: readonly string[], known: readonly string[]): void {
  const problems = keys
    .filter((key) => !known.includes(key))
    .map((key) => ({ path, message: `unknown key ${quoted(key)}. Did you mean "${nearestKey(key, known)}"?` }));
  for (const twins of TWIN_KEYS) {
    if (twins.every((twin) => keys.map(lastPart).includes(twin))) {
      problems.push({ path, message: `${twins.join(" and ")} say the same. Keep one of the two` });
    }
  }
  if (problems.length) throw inputError(problems);
}

export function cellCount(grid: Grid): number {
  return grid.reduce((product, [, values]) => product * values.length, 1);
}

export function parseGrid(written: Record<string, SettingValue[]>, known: readonly string[]): Grid {
  checkKeys("grid", Object.keys(written), known);
  const grid = Object.entries(written);
  if (cellCount(grid) > MOST_CELLS) {
    const message = `has ${cellCount(grid)} cells, over the limit of ${MOST_CELLS}. Split the study`;
    throw inputError([{ path: "grid", message }]);
  }
  for (const [key, values] of grid) {
    const repeated = values.find((value, index) => values.indexOf(value) < index);
    if (repeated !== undefined) {
      throw inputError([{ path: `grid.${key}`, message: `lists ${quoted(repeated)} twice. Keep one` }]);
    }
  }
  return grid;
}

/** The settings of a cell. Cells are counted from 0, and the last key changes fastest. */
export function cellAt(grid: Grid, cell: number): Settings {
  return Object.fromEntries(
    grid.map(([key, values], axis) => [
      key,
      values[Math.floor(cell / cellCount(grid.slice(axis + 1))) % values.length],
    ]),
  );
}

/** "radio.powerW=0.2, layout.users=19" */
export function settingsText(settings: Settings): string {
  return Object.entries(settings)
    .map(([key, value]) => `${key}=${value}`)
    .join(", ");
}
