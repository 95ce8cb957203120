// Puts a plan's files in a folder that may hold an earlier plan's, and other people's.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { isFlightFile } from "../formats/missions/names.js";
import type { OutputFile } from "../formats/output-file.js";
import { someOf } from "../model/words.js";
import { atPath, writeFiles } from "./files.js";
import { warn } from "./terminal.js";

/** Lists what hoverplan wrote, as `sha256sum` would. A mission file has no room for a mark of its own. */
const LEDGER = ".hoverplan-files";

const digest = (content: OutputFile["content"]): string => createHash("sha256").update(content).digest("hex");

function readLedger(folder: string): Map<string, string> {
  const path = join(folder, LEDGER);
  const text = existsSync(path) ? atPath(path, () => readFileSync(path, "utf8")) : "";
  return new Map([...text.matchAll(/^([0-9a-f]{64}) {2}(.+)$/gm)].map(([, sum, name]) => [name, sum]));
}

function filesIn(folder: string): string[] {
  const entries = existsSync(folder) ? atPath(folder, () => readdirSync(folder, { withFileTypes: true })) : [];
  return entries.filter((entry) => entry.isFile()).map(({ name }) => name);
}

function setAside(folder: string, name: string): string {
  let spare = `${name}.bak`;
  for (let copy = 2; existsSync(join(folder, spare)); copy++) spare = `${name}.bak${copy}`;
  atPath(join(folder, name), () => renameSync(join(folder, name), join(folder, spare)));
  return spare;
}

/**
 * Writes `files`, and clears away earlier ones that could be taken for part of the new plan: every flight's, and those
 * of ours that `isOutdated` names. Only a file that is exactly as hoverplan wrote it is overwritten or deleted.
 * Any other that is in the way is renamed.
 */
export function replaceFiles(
  folder: string,
  files: readonly OutputFile[],
  isOutdated: (name: string) => boolean,
): void {
  const ledger = readLedger(folder);
  const fresh = new Map(files.map(({ name, content }) => [name, digest(content)]));
  const entries = new Map(fresh);
  const stale: string[] = [];
  const kept: string[] = [];
  for (const name of filesIn(folder).sort()) {
    const written = ledger.get(name);
    if (!fresh.has(name) && !isFlightFile(name) && !(written && isOutdated(name))) {
      if (written) entries.set(name, written);
      continue;
    }
    const path = join(folder, name);
    const found = digest(atPath(path, () => readFileSync(path)));
    if (found !== written && found !== fresh.get(name)) kept.push(setAside(folder, name));
    else if (!fresh.has(name)) stale.push(path);
  }
  if (kept.length) warn(`Files that hoverplan did not write, or edited since, were in the way. Now: ${someOf(kept)}`);
  const lines = [...entries].map(([name, sum]) => `${sum}  ${name}\n`);
  writeFiles(folder, [...files, { name: LEDGER, content: lines.sort().join("") }]);
  for (const path of stale) atPath(path, () => rmSync(path));
}
