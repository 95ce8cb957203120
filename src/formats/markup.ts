// HTML, SVG and XML are built only with the `markup` tag, so no text can reach them unescaped.
import { escapeMarkup } from "./escape.js";

export class Markup {
  constructor(readonly source: string) {}
}

/** `false` and `undefined` stand for nothing, so that `condition && markup` reads well. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (typeof content === "string") return escapeMarkup(content);
  if (typeof content === "number") return String(Math.round(content * 100) / 100);
  return content ? content.map(sourceOf).join("") : "";
}

/** Strings are escaped. Numbers are written to two decimals, which suits pixels: format any others first. */
export function markup(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.reduce((source, part, index) => source + sourceOf(contents[index - 1]) + part));
}
