import { printable } from "../formats/escape.js";

/** Messages quote users' names, which must not reach the terminal as control codes. */
const safeLines = (text: string): string => `${text.split("\n").map(printable).join("\n")}\n`;

/** A result, on standard output. */
export function say(text: string): void {
  process.stdout.write(safeLines(text));
}

/** Anything else, on standard error. */
export function tell(text: string): void {
  process.stderr.write(safeLines(text));
}

export function warn(text: string): void {
  tell(`Warning: ${text}`);
}
