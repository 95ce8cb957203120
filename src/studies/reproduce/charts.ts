// Figs. 2, 5, 6, 7 and 9.
import type { TopLevelSpec } from "vega-lite";
import { PAPER_DEMAND_BITS_PER_HZ } from "../../scenario/presets.js";
import { seriesChannels } from "../figures/series.js";
import { COLOURS, ONE_COLUMN } from "../figures/theme.js";
import { type Design, SCHEME_NAMES } from "./design.js";
import type { ElbowRow, PowerRow, StopRow, UserRow } from "./rows.js";

/** Three of these, with their axis, fill both columns of a page. */
const PANEL_PX = 200;

const quantity = (field: string, title: string | string[] | null, more: object = {}): object => ({
  field,
  type: "quantitative",
  title,
  ...more,
});

/** A log axis with a line at each power of ten. */
function logAxis(least: number, most: number): object {
  const [low, high] = [Math.floor(Math.log10(least)), Math.ceil(Math.log10(most))];
  const values = Array.from({ length: high - low + 1 }, (_, step) => Number(`1e${low + step}`));
  return {
    scale: { type: "log", domain: [values[0], values.at(-1)] },
    axis: { values, format: "~f", labelExpr: "datum.value" },
  };
}

export function elbowChart(rows: readonly ElbowRow[]): TopLevelSpec {
  const errors = rows.map(({ squaredErrorKm2 }) => squaredErrorKm2);
  const atElbow = [{ filter: "datum.isElbow" }];
  return {
    ...ONE_COLUMN,
    data: { values: rows },
    encoding: {
      x: quantity("clusters", "Number of clusters, M", {
        scale: { zero: false, nice: false, padding: 12 },
        axis: { values: rows.map(({ clusters }) => clusters), format: "d" },
      }),
      y: quantity(
        "squaredErrorKm2",
        "Sum of squared errors, J (km²)",
        logAxis(Math.min(...errors), Math.max(...errors)),
      ),
    },
    layer: [
      { mark: { type: "line", point: { size: 30 } } },
      { transform: atElbow, mark: { type: "point", filled: false, size: 170, color: COLOURS[1], strokeWidth: 1.4 } },
      { transform: atElbow, mark: { type: "text", text: "Elbow", align: "left", dx: 9, dy: -10 } },
    ],
  } as TopLevelSpec;
}

/** A bar for each user, stop by stop, on a log scale since one stop has nearly everything. */
export function userChart(rows: readonly UserRow[]): TopLevelSpec {
  const roles = ["Strongest user of its stop", "Other users"];
  // One empty place parts the stops.
  const bars = rows.map((row, index) => ({
    ...row,
    left: index + row.stop - 0.42,
    right: index + row.stop + 0.42,
    role: roles[Math.sign(row.rank - 1)],
  }));
  const middles = [...new Set(rows.map(({ stop }) => stop))].map((stop) => {
    const own = bars.filter((bar) => bar.stop === stop);
    return Math.round(own[0].left + own[own.length - 1].right) / 2;
  });
  const x = quantity("left", "Stop", {
    scale: { domain: [0, bars[bars.length - 1].right + 0.6], nice: false },
    axis: {
      values: middles,
      labelExpr: `indexof(${JSON.stringify(middles)}, datum.value) + 1`,
      grid: false,
      ticks: false,
      labelPadding: 4,
    },
  });
  const most = Math.max(...rows.map(({ deliveredBitsPerHz }) => deliveredBitsPerHz));
  const demand = "Demand";
  const color = {
    field: "role",
    scale: { domain: [...roles, demand], range: [COLOURS[0], "#9ecbe8", COLOURS[1]] },
    legend: {
      title: null,
      symbolType: { expr: "datum.index < 2 ? 'square' : 'M-1.2,-.17H1.2V.17H-1.2Z'" },
      symbolStrokeWidth: 0,
    },
  };
  const y = quantity("deliveredBitsPerHz", "Throughput (bit/Hz)", logAxis(1, most));
  return {
    ...ONE_COLUMN,
    layer: [
      {
        data: { values: bars },
        mark: "rect",
        encoding: { x, x2: { field: "right" }, y, y2: { datum: 1 }, fill: color },
      },
      {
        data: { values: [{ deliveredBitsPerHz: PAPER_DEMAND_BITS_PER_HZ }] },
        mark: { type: "rule", color: COLOURS[1], strokeWidth: 1.2 },
        encoding: { y },
      },
    ],
  } as TopLevelSpec;
}

export function stopChart(rows: readonly StopRow[]): TopLevelSpec {
  const panel = (field: "sumRateBitsPerSPerHz" | "holdS", title: string, format: string, last: boolean): object => ({
    width: ONE_COLUMN.width - 52,
    height: 100,
    encoding: {
      x: {
        field: "stop",
        type: "ordinal",
        title: last ? "Stop" : null,
        scale: { paddingInner: 0.45, paddingOuter: 0.25 },
      },
      // The headroom is for the numbers over the bars.
      y: quantity(field, title, {
        scale: { domain: [0, 1.18 * Math.max(...rows.map((row) => row[field]))], nice: false },
        axis: { tickCount: 4, minExtent: 26 },
      }),
    },
    layer: [
      { mark: { type: "bar", color: COLOURS[last ? 1 : 0] } },
      { mark: { type: "text", dy: -7 }, encoding: { text: { field, format } } },
    ],
  });
  return {
    data: { values: rows },
    spacing: 8,
    vconcat: [
      panel("sumRateBitsPerSPerHz", "Sum rate (bit/s/Hz)", ".3f", false),
      panel("holdS", "Hover time (s)", ".1f", true),
    ],
  } as TopLevelSpec;
}

/** Three lines all but coincide at full scale, so a second row shows them against `centroid`. */
export function powerChart(rows: readonly PowerRow[], { powersW, minSinrs }: Design): TopLevelSpec {
  const { color, shape, strokeDash } = seriesChannels("scheme", SCHEME_NAMES);
  const legend = { ...color.legend, columns: SCHEME_NAMES.length };
  const panel = (minSinr: number, column: number, relative: boolean): object => {
    const values = rows.filter(
      (row) => row.minSinr === minSinr && !(relative && ["joint", "ofdma, full noise"].includes(row.scheme)),
    );
    const [mean, low, high] = relative
      ? ["overCentroidPercent", "overCentroidLow", "overCentroidHigh"]
      : ["throughputBitsPerHz", "throughputLow", "throughputHigh"];
    const title = relative ? "Gain over centroid (%)" : "Sum throughput (bit/Hz)";
    const y = (field: string): object =>
      quantity(field, column ? null : title, {
        axis: { labels: !column, tickCount: 5, format: "~f", minExtent: column ? 0 : 32 },
      });
    return {
      width: PANEL_PX,
      height: relative ? 120 : 170,
      title: relative ? undefined : `SINR limit ${minSinr}`,
      data: { values },
      encoding: {
        x: quantity("powerW", relative ? "Transmit power (W)" : null, {
          scale: { zero: false, nice: false, padding: 12 },
          axis: { values: powersW, format: "~f" },
        }),
        color: { ...color, legend },
      },
      layer: [
        { mark: { type: "rule", strokeWidth: 0.8 }, encoding: { y: y(low), y2: { field: high } } },
        { mark: "line", encoding: { y: y(mean), strokeDash } },
        { mark: { type: "point", size: 32 }, encoding: { y: y(mean), shape } },
      ],
    };
  };
  const row = (relative: boolean): object => ({
    hconcat: minSinrs.map((minSinr, column) => panel(minSinr, column, relative)),
    spacing: 10,
    resolve: { scale: { y: "shared" } },
  });
  return { vconcat: [row(false), row(true)], spacing: 10 } as TopLevelSpec;
}
