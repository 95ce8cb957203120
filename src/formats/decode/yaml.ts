import { CORE_SCHEMA, loadAll, mergeTag, YAMLException } from "js-yaml";
import { InputError } from "../../model/errors.js";
import { grouped, MOST_DEPTH, tooDeep } from "../limits.js";

/** The parser holds several objects for each line, key, entry and escape. */
const MOST_PARTS = 1e6;

function checkLength(text: string): void {
  const marks = /[,[{\n\\]|''|[-:?](?=[\s,\]}])/g;
  for (let count = 0; marks.test(text); count++) {
    if (count < MOST_PARTS) continue;
    const limit = `${grouped(MOST_PARTS)} lines, keys and entries`;
    throw new InputError(`has more than ${limit}, which is the limit for YAML. Put the users in a point file`);
  }
}

/** An alias is only a reference, but whatever walks the data meets a copy at each. */
function checkAliases(data: unknown): void {
  let left = MOST_PARTS;
  const walk = (value: unknown, depth: number): void => {
    if (--left < 0)
      throw new InputError(`its aliases make more than ${grouped(MOST_PARTS)} values, which is the limit`);
    if (typeof value !== "object" || value === null) return;
    if (depth > MOST_DEPTH) throw tooDeep("an alias");
    for (const inner of Object.values(value)) walk(inner, depth + 1);
  };
  walk(data, 1);
}

function faultOf(error: unknown): InputError {
  if (!(error instanceof YAMLException && error.mark)) return new InputError("is not valid YAML");
  const where = `line ${error.mark.line + 1}, column ${error.mark.column + 1}`;
  if (error.reason.includes("maxDepth")) return tooDeep(where);
  if (error.reason.startsWith("duplicated")) return new InputError(`${where}: this key is repeated. Keep one`);
  return new InputError(`${where}: not YAML: ${error.reason.slice(0, 200)}`);
}

export function parseYaml(text: string): unknown {
  checkLength(text);
  let documents: unknown[];
  try {
    const options = { schema: CORE_SCHEMA.withTags(mergeTag), maxDepth: MOST_DEPTH, maxTotalMergeKeys: MOST_PARTS };
    documents = loadAll(text, options).filter((document) => document !== null);
  } catch (error) {
    throw faultOf(error);
  }
  if (documents.length === 0) throw new InputError("is empty");
  if (documents.length > 1) throw new InputError("holds several YAML documents, divided by ---. Keep one");
  checkAliases(documents[0]);
  return documents[0];
}
