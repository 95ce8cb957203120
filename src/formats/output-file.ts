import { printableJson } from "./escape.js";

/** A file to write or download. `name` is relative, with forward slashes. */
export interface OutputFile {
  name: string;
  content: string | Uint8Array;
}

export function jsonText(value: unknown): string {
  return `${printableJson(value, 2)}\n`;
}
