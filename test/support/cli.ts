import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(ROOT, "dist/cli/main.js");

/** Runs the built command. Returns `{ status, stdout, stderr }`. */
export function hoverplan(...args) {
  return spawnSync(process.execPath, [CLI, ...args.map(String)], { cwd: ROOT, encoding: "utf8", maxBuffer: 2 ** 28 });
}

/** An empty folder that is removed when the test ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "hoverplan-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
