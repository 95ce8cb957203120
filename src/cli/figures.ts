// Loads Vega and a rasteriser: import this file only to draw.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import type { TopLevelSpec } from "vega-lite";
import type { OutputFile } from "../formats/output-file.js";
import { svgOf } from "../studies/figures/svg.js";
import { FONT } from "../studies/figures/theme.js";

const SVG_DPI = 96;
const PNG_DPI = 600;
const FONT_FILES = [
  "400Regular/Arimo_400Regular",
  "400Regular_Italic/Arimo_400Regular_Italic",
  "700Bold/Arimo_700Bold",
];

const packaged = (path: string): Uint8Array<ArrayBuffer> => readFileSync(createRequire(import.meta.url).resolve(path));

// The fonts come from a package, since a cluster's nodes often have none.
const fontBuffers = FONT_FILES.map((name) => packaged(`@expo-google-fonts/arimo/${name}.ttf`));
await initWasm(packaged("@resvg/resvg-wasm/index_bg.wasm"));

function pngOf(svg: string): Uint8Array {
  const renderer = new Resvg(svg, {
    fitTo: { mode: "zoom", value: PNG_DPI / SVG_DPI },
    font: { fontBuffers, defaultFontFamily: FONT },
  });
  const image = renderer.render();
  try {
    return image.asPng();
  } finally {
    image.free();
    renderer.free();
  }
}

/** A Vega-Lite spec as `name.svg` and `name.png`, in that order. */
export async function figureFiles(name: string, spec: TopLevelSpec): Promise<OutputFile[]> {
  const svg = await svgOf(spec);
  return [
    { name: `${name}.svg`, content: svg },
    { name: `${name}.png`, content: pngOf(svg) },
  ];
}
