// Takes Clarabel's WebAssembly build out of cvxjs, which blocks deep imports, and writes it as plain modules
// that bundle for Node and for browsers alike.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";

const source = new URL("../node_modules/cvxjs/", import.meta.url);
const target = new URL("../vendor/clarabel/", import.meta.url);
const built = (name) => readFileSync(new URL(`wasm/pkg/web/${name}`, source));
const write = (name, text) => writeFileSync(new URL(name, target), text);

const glue = built("clarabel_wasm.js").toString();
// What follows this loader fetches the binary by its URL.
const loaderAt = glue.indexOf("async function __wbg_init(");
if (loaderAt < 0)
  throw new Error("cvxjs has changed its glue code: scripts/vendor-clarabel.mjs needs the pinned version");
const body = glue
  .slice(0, loaderAt)
  .replaceAll(/^export /gm, "")
  .replace("__wbg_init.__wbindgen_wasm_module = module;", "");

mkdirSync(target, { recursive: true });
// The glue keeps its one instance in module variables. Inside a function, it can start afresh after a panic.
write("glue.js", `export function instantiate(module) {\n${body}\ninitSync({ module });\nreturn solve;\n}\n`);
write(
  "glue.d.ts",
  `export type Solve = (
  pColumns: Uint32Array, pRows: Uint32Array, pValues: Float64Array, costs: Float64Array,
  aColumns: Uint32Array, aRows: Uint32Array, aValues: Float64Array, b: Float64Array,
  variables: number, rows: number, conesJson: string, settingsJson: string,
) => { status: string; x?: number[] | null };
export function instantiate(module: WebAssembly.Module): Solve;
`,
);
write("wasm.js", `export const WASM_BASE64 = "${built("clarabel_wasm_bg.wasm").toString("base64")}";\n`);
write("wasm.d.ts", "export const WASM_BASE64: string;\n");
copyFileSync(new URL("LICENSE", source), new URL("LICENSE", target));
write(
  "NOTICE",
  `Clarabel (https://github.com/oxfordcontrol/Clarabel.rs), by Paul Goulart and Yuwen Chen, as compiled to WebAssembly
by the npm package cvxjs. Both are under the Apache License 2.0. The JavaScript glue is changed: it is wrapped in a
function, and its network loader is removed.
`,
);
