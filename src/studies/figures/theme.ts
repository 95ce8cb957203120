import type { Config } from "vega-lite";

/** Arimo has Arial's and Helvetica's widths, so a figure keeps its layout with any of the three. */
export const FONT = "Arimo";
/** 3.5 inches: one column of a two-column journal. */
const COLUMN_WIDTH_PX = 336;

/** Spread into a spec of one panel, this makes the whole figure one column wide. */
export const ONE_COLUMN = {
  width: COLUMN_WIDTH_PX,
  height: 190,
  autosize: { type: "fit-x", contains: "padding" },
} as const;

/** Okabe and Ito's colours, which colour-blind readers can tell apart. Grey stands in for their faint yellow. */
export const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#000000", "#56b4e9", "#777777"];

const INK = "#1a1a1a";
/** 8 and 9 points in print. */
export const LABEL_PX = 10.5;
const TITLE_PX = 12;
const text = {
  labelColor: INK,
  labelFontSize: LABEL_PX,
  titleColor: INK,
  titleFontSize: TITLE_PX,
  titleFontWeight: "normal",
} as const;

export const THEME: Config = {
  font: `${FONT}, Arial, Helvetica, sans-serif`,
  background: "white",
  padding: 4,
  aria: false,
  view: { stroke: null },
  range: { category: COLOURS },
  mark: { color: COLOURS[0] },
  line: { strokeWidth: 1.4 },
  point: { filled: true, opacity: 1, size: 42 },
  text: { color: INK, fontSize: LABEL_PX },
  title: { color: INK, fontSize: TITLE_PX, fontWeight: "normal", subtitleColor: INK, subtitleFontSize: LABEL_PX },
  header: text,
  axis: {
    ...text,
    domainColor: INK,
    domainWidth: 0.8,
    gridColor: "#e3e3e3",
    gridWidth: 0.6,
    tickColor: INK,
    tickSize: 3,
    tickWidth: 0.8,
    // Snapped to a screen's pixels, ticks would miss their marks in print.
    tickRound: false,
    translate: 0,
  },
  axisX: { labelAngle: 0, labelFlush: false },
  legend: {
    ...text,
    titleFontSize: LABEL_PX,
    orient: "top",
    offset: 6,
    columnPadding: 10,
    labelLimit: 280,
    symbolOpacity: 1,
  },
};
