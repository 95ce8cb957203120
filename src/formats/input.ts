// Any file that hoverplan reads, from its bytes.
import { InputError } from "../model/errors.js";
import type { ScenarioInput, UserInput } from "../scenario/types.js";
import { contentOf, fromFile, isRecord } from "./decode/content.js";
import type { ReadOptions } from "./points/options.js";

/** A scenario is as written: it is not checked yet, and its `users` may be the path of a point file. */
export type Input = { notes: string[]; warnings: string[] } & (
  | { kind: "points"; users: UserInput[] }
  | { kind: "scenario"; scenario: ScenarioInput }
  | { kind: "plan"; plan: unknown; scenario: ScenarioInput }
);

/** A JSON or YAML file, such as a plan or a study. */
export function readData(bytes: Uint8Array, fileName: string): Promise<unknown> {
  return fromFile(fileName, async () => {
    const content = await contentOf(bytes, fileName, undefined, "yaml");
    if (content.kind !== "data" || typeof content.data === "string") throw new InputError("is not JSON or YAML");
    return content.data;
  });
}

const isGeoJson = (data: Record<string, unknown>): boolean =>
  !("users" in data) && ("type" in data || "features" in data);

/** A point file, a scenario or a saved plan. Throws an `InputError` that names the file. */
export function readInput(bytes: Uint8Array, fileName: string, options: ReadOptions = {}): Promise<Input> {
  return fromFile(fileName, async () => {
    const content = await contentOf(bytes, fileName, options.encoding);
    if (content.kind !== "data" || Array.isArray(content.data) || (isRecord(content.data) && isGeoJson(content.data))) {
      const { pointsOf } = await import("./points/index.js");
      return { kind: "points", ...(await pointsOf(content, fileName, options)) };
    }
    const { data, encoding } = content;
    if (!isRecord(data)) throw new InputError('is not a scenario, which is an object with the key "users"');
    const notes = encoding.startsWith("utf") ? [] : [`${fileName}: read as ${encoding}.`];
    const warnings = content.warnings.map((warning) => `${fileName}: ${warning}`);
    const plan = "flights" in data ? data : undefined;
    const written: unknown = plan ? plan.scenario : data;
    if (!isRecord(written)) throw new InputError("is a plan without its scenario. Give the scenario itself");
    const scenario = written as unknown as ScenarioInput;
    return plan ? { kind: "plan", plan, scenario, notes, warnings } : { kind: "scenario", scenario, notes, warnings };
  });
}
