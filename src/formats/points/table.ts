// What every format is turned into, and users are made from.
import type { Shape } from "./shape.js";

/** Text is trimmed, and a blank is `undefined`. */
export type Cell = string | number | Shape | undefined;

/** A row that is not empty. Its last cell is not blank. */
export interface Row {
  /** As a message names it: "line 7". */
  where: string;
  cells: Cell[];
}

export interface Column {
  name: string;
  /** Its place among all of the file's columns, from 0. */
  index: number;
  cells: Cell[];
}

export interface Table {
  /** Every column's name. */
  names: string[];
  /** Only the columns that may be of use, so that a wide file takes little memory. */
  columns: Column[];
  /** The place of each row in the file. */
  wheres: string[];
  /** For each row that is longer than the header, its first cell past the header's end. */
  surplus: Map<number, Cell>;
}

/** What a reader tells beside its result. */
export interface Remarks {
  notes: string[];
  warnings: string[];
}

export interface Source {
  /** The format and how it was read: "a table in utf-8, separated by commas". */
  about: string;
  table: Table;
  /** True where the format leaves no doubt that 1.234 has a decimal point. */
  decimalPoint: boolean;
}

export function textCell(text: string): string | undefined {
  // Spreadsheets and web pages leave invisible characters at the ends, which trim() keeps.
  const trimmed = text.trim();
  if (!/^[\u200B-\u200F\u202A-\u202E]|[\u200B-\u200F\u202A-\u202E]$/.test(trimmed)) return trimmed || undefined;
  const visible = /[^\s\u200B-\u200F\u202A-\u202E](.*[^\s\u200B-\u200F\u202A-\u202E])?/s;
  return visible.exec(trimmed)?.[0];
}

export function textOf(cell: Cell): string {
  return typeof cell === "object" ? (cell.written ?? "") : String(cell ?? "");
}
