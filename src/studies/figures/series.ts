// Series differ in colour, marker and dash at once, so that a figure survives a black-and-white print.
import { textWidthPx } from "./text-width.js";
import { COLOURS, LABEL_PX, ONE_COLUMN } from "./theme.js";

type Polygon = [x: number, y: number][];

/** Corners on a circle, clockwise from `turn` past the top, with the radii in rotation. */
function polygon(corners: number, turn: number, ...radii: number[]): Polygon {
  return Array.from({ length: corners }, (_, corner) => {
    const angle = 2 * Math.PI * (corner / corners + turn);
    const radius = radii[corner % radii.length];
    return [radius * Math.sin(angle), -radius * Math.cos(angle)];
  });
}

/** Circle, square, triangle, diamond, triangle down, star and cross: seven against eight colours, so pairs recur late. */
const MARKERS = [
  polygon(20, 0, 0.95),
  polygon(4, 1 / 8, 1.15),
  polygon(3, 0, 1.3),
  polygon(4, 0, 1.2),
  polygon(3, 1 / 2, 1.3),
  polygon(10, 0, 1.45, 0.6),
  polygon(8, 1 / 8, 1.45, 0.45),
];
const DASHES_PX = [
  [1, 0],
  [6, 2.5],
  [1.5, 2],
  [6, 2, 1.5, 2],
  [3.5, 3.5],
  [10, 2],
];

const KEY_WIDTH_PX = 30;
const KEY_LINE_PX = 1.4;
const KEY_MARKER_PX = 3.3;
const KEY_GAP_PX = 15;

function pathOf(corners: Polygon, scale = 1): string {
  return `M${corners.map((corner) => corner.map((value) => (value * scale).toFixed(3)).join(",")).join("L")}Z`;
}

/** A marker on a piece of its dashed line, as one shape. Vega's own legend would dash the marker's outline instead. */
function keyPath(marker: Polygon, dashPx: number[]): string {
  const half = KEY_WIDTH_PX / 2;
  const y = KEY_LINE_PX / 2;
  const strokes: string[] = [];
  const pattern = dashPx[1] ? dashPx : [KEY_WIDTH_PX, 0];
  for (let x = -half, index = 0; x < half; x += pattern[index++ % pattern.length]) {
    if (index % 2) continue;
    const end = Math.min(half, x + pattern[index % pattern.length]);
    const stroke: Polygon = [
      [x, -y],
      [end, -y],
      [end, y],
      [x, y],
    ];
    strokes.push(pathOf(stroke, 1 / half));
  }
  return pathOf(marker, KEY_MARKER_PX / half) + strokes.join("");
}

/** As many legend columns as fit across one column of print, evenly filled. */
function legendColumns(names: readonly string[]): number {
  const widthsPx = names.map((name) => KEY_WIDTH_PX + KEY_GAP_PX + textWidthPx(name, LABEL_PX));
  const acrossPx = (columns: number): number =>
    Array.from({ length: columns }, (_, column) =>
      Math.max(...widthsPx.filter((_width, index) => index % columns === column)),
    ).reduce((sum, widthPx) => sum + widthPx);
  for (let rows = 1; rows < names.length; rows++) {
    const columns = Math.ceil(names.length / rows);
    if (acrossPx(columns) <= ONE_COLUMN.width - 44) return columns;
  }
  return 1;
}

interface Computed {
  value: { expr: string };
}

export interface SeriesChannels {
  /** For every layer. It carries the legend. */
  color: { field: string; type: "nominal"; scale: { domain: string[]; range: string[] }; legend: object };
  /** For the layer of points. */
  shape: Computed;
  /** For the layer of lines. */
  strokeDash: Computed;
}

/** The encodings for the series `names`, which the data holds in `field`. */
export function seriesChannels(field: string, names: readonly string[]): SeriesChannels {
  const inTurn = <T>(styles: readonly T[]): T[] => names.map((_, index) => styles[index % styles.length]);
  // Scales of their own would be merged into the legend, and replace its keys.
  const bySeries = (styles: unknown[]): Computed => ({
    value: { expr: `${JSON.stringify(styles)}[indexof(${JSON.stringify(names)}, datum[${JSON.stringify(field)}])]` },
  });
  const byKey = (styles: string[]): string => `${JSON.stringify(styles)}[datum.index]`;
  const markers = inTurn(MARKERS);
  const dashes = inTurn(DASHES_PX);
  const keys = markers.map((marker, index) => keyPath(marker, dashes[index]));
  const legend = {
    title: null,
    columns: legendColumns(names),
    symbolType: { expr: byKey(keys) },
    symbolSize: KEY_WIDTH_PX ** 2,
    clipHeight: 12,
    // Set here, or the keys would take their paint from whichever mark comes first.
    encoding: { symbols: { fill: { signal: byKey(inTurn(COLOURS)) }, strokeWidth: { value: 0 } } },
  };
  return {
    color: { field, type: "nominal", scale: { domain: [...names], range: inTurn(COLOURS) }, legend },
    shape: bySeries(markers.map((marker) => pathOf(marker))),
    strokeDash: bySeries(dashes),
  };
}
