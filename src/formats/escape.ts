// Users' text stays text, wherever it is written.

/** Control characters, direction overrides, lone surrogates, and what XML forbids. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\u202A-\u202E\u2066-\u2069\uFFFE\uFFFF]/gu;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

/** One line of text, with each unprintable character spelled out as \uXXXX so that distinct names stay distinct. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** As `JSON.stringify`, which leaves raw some characters that a terminal obeys. Their escapes read back the same. */
export function printableJson(value: unknown, indent = 0): string {
  return JSON.stringify(value, null, indent).replace(/[\u007F-\u009F\u2028-\u202E\u2066-\u2069]/g, printable);
}

/** Text for HTML, SVG or XML, in an element or a quoted attribute. */
export function escapeMarkup(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => ENTITIES[character]);
}
