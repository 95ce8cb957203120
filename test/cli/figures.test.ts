import { expect, test } from "vitest";
import { figureFiles } from "../../src/cli/figures.js";
import { ONE_COLUMN } from "../../src/studies/figures/theme.js";

const spec = {
  ...ONE_COLUMN,
  data: { values: [{ x: 1 }, { x: 2 }] },
  mark: { type: "point", clip: true },
  encoding: { x: { field: "x", type: "quantitative" } },
};

test("a figure is 3.5 inches wide as SVG and as PNG, and the same each time", async () => {
  const files = await figureFiles("plot", spec);
  expect(files.map(({ name }) => name)).toEqual(["plot.svg", "plot.png"]);
  expect(files[0].content).toContain(`width="${3.5 * 96}"`);
  const png = Buffer.from(files[1].content);
  const pixelsPerMetre = png.readUInt32BE(png.indexOf("pHYs") + 4);
  expect(png.readUInt32BE(16) / pixelsPerMetre / 0.0254).toBeCloseTo(3.5, 3);
  const [svg, again] = await figureFiles("plot", spec);
  expect([svg.content, png.equals(again.content)]).toEqual([files[0].content, true]);
});
