// The whole of `hoverplan reproduce`.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { hoverplan, printTable } from "./support.mjs";

const folder = mkdtempSync(join(tmpdir(), "hoverplan-bench-"));
const { seconds, peakMB, stdout } = hoverplan("reproduce", "--out", folder);
rmSync(folder, { recursive: true });
printTable(["work", "seconds", "peak MB"], [["`hoverplan reproduce`", seconds.toFixed(0), Math.round(peakMB)]]);
console.log(stdout);
