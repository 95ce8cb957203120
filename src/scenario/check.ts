// Checks data against a zod schema, and words what is wrong for the person who wrote the file.
import type * as z from "zod";
import { type InputProblem, inputError } from "../model/errors.js";
import { nearestWord } from "../model/words.js";

/** The keys allowed at a path, and other keys (as dotted paths) that a writer may have put there by mistake. */
export type KnownKeys = (path: readonly PropertyKey[]) => string[];

/** Finding the nearest known key is slow, and a file can have millions of unknown ones. */
const MOST_WORDED = 50;

const KINDS: Record<string, string> = {
  number: "a number",
  int: "a whole number",
  string: "text",
  boolean: "true or false",
  array: "a list",
  object: "an object with keys",
};

function pathText(path: readonly PropertyKey[]): string {
  return path.map((key, i) => (typeof key === "number" ? `[${key}]` : `${i ? "." : ""}${String(key)}`)).join("");
}

export function quoted(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (typeof value === "object" && value !== null) return "an object";
  const text = typeof value === "string" ? JSON.stringify(value) : String(value);
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

function rule(issue: z.core.$ZodIssue): string {
  switch (issue.code) {
    case "invalid_type":
      return `must be ${KINDS[issue.expected] ?? issue.expected}`;
    case "too_small":
      if (issue.origin !== "number") return "must not be empty";
      return `must be ${issue.inclusive ? "at least" : "more than"} ${issue.minimum}`;
    case "too_big":
      if (issue.origin === "array") return `must have at most ${issue.maximum} entries`;
      return `must be ${issue.inclusive ? "at most" : "less than"} ${issue.maximum}`;
    case "invalid_value":
      return `must be ${issue.values.length > 1 ? "one of " : ""}${issue.values.map(quoted).join(", ")}`;
    default:
      return issue.message;
  }
}

function problemsOf(issue: z.core.$ZodIssue, knownKeys: KnownKeys): InputProblem[] {
  if (issue.code === "unrecognized_keys") {
    const known = knownKeys(issue.path);
    const lastParts = known.map((key) => key.slice(key.lastIndexOf(".") + 1));
    return issue.keys.slice(0, MOST_WORDED).map((key) => {
      const hint = known.length ? ` Did you mean "${known[lastParts.indexOf(nearestWord(key, lastParts))]}"?` : "";
      return { path: pathText([...issue.path, key.slice(0, 60)]), message: `unknown key.${hint}` };
    });
  }
  const path = pathText(issue.path);
  if (issue.input === undefined) return [{ path, message: `is missing; it ${rule(issue)}` }];
  const sized = Array.isArray(issue.input) && (issue.code === "too_small" || issue.code === "too_big");
  const message = sized ? rule(issue) : `${rule(issue)}, not ${quoted(issue.input)}`;
  return [{ path, message: path ? message : `the content ${message}` }];
}

export function checked<T>(schema: z.ZodType<T>, data: unknown, knownKeys: KnownKeys = () => []): T {
  // Compiling a schema needs eval, which a strict page forbids, and pays only on very long lists.
  const result = schema.safeParse(data, { reportInput: true, jitless: true });
  if (result.success) return result.data;
  const { issues } = result.error;
  const count = issues.reduce((sum, issue) => sum + (issue.code === "unrecognized_keys" ? issue.keys.length : 1), 0);
  throw inputError(
    issues.slice(0, MOST_WORDED).flatMap((issue) => problemsOf(issue, knownKeys)),
    count,
  );
}
