import { printable } from "./escape.js";

export type Cell = string | number | boolean | null | undefined;

/** Tells Excel that the file is UTF-8. */
const BOM = "\uFEFF";

/** With their full-width forms, which East Asian editions of Excel also run. */
const FORMULA_START = /^\s*[=+\-@＝＋－＠]/;

function cellText(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  // A spreadsheet would run a cell that starts like a formula. The apostrophe keeps it text.
  const text = printable(FORMULA_START.test(cell) ? `'${cell}` : cell);
  return /[",;]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A table as CSV that Excel opens correctly. The first row is the header. */
export function csvText(rows: readonly (readonly Cell[])[]): string {
  return BOM + rows.map(csvLine).join("");
}

export function csvLine(row: readonly Cell[]): string {
  return `${row.map(cellText).join(",")}\r\n`;
}
