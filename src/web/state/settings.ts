// A sketch's settings by dotted key, and what they come to with the preset's defaults.
import { InputError, type InputProblem } from "../../model/errors.js";
import { resolveScenario } from "../../scenario/resolve.js";
import { SETTING_KEYS } from "../../scenario/schema.js";
import type { Scenario, ScenarioInput, UserInput } from "../../scenario/types.js";
import { inDegrees, type Sketch, without } from "./work.js";

type Sections = Record<string, Record<string, unknown> | undefined>;

/** The keys that a preset supplies. The deadline and the objective are the mission's own. */
const PRESET_KEYS = SETTING_KEYS.filter((key) => /^(service|radio|uav)\.|^mission\.returnToStart/.test(key));

export function settingOf(scenario: ScenarioInput, key: string): unknown {
  const [name, field] = key.split(".");
  const section = (scenario as unknown as Sections)[name];
  return field === undefined ? section : section?.[field];
}

export function withoutSetting(sketch: Sketch, key: string): Sketch {
  const [name, field] = key.split(".");
  const rest = field && without((sketch as unknown as Sections)[name] ?? {}, [field]);
  return rest && Object.keys(rest).length ? { ...sketch, [name]: rest } : without(sketch, [name]);
}

/**
 * What is wrong with the settings, and the values in force once the keys at fault are left out.
 * One `user` stands for all of them, so that this is instant for any scenario.
 */
export function checkSettings(
  sketch: Sketch,
  user: UserInput = inDegrees(sketch) ? { lat: 0, lon: 0 } : { x: 0, y: 0 },
): { problems: InputProblem[]; inForce: Scenario } {
  try {
    return { problems: [], inForce: resolveScenario({ ...sketch, users: [user] }) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [{ path }] = error.problems;
    // A key that is missing cannot be left out, so its whole section is.
    const key = settingOf(sketch, path) === undefined ? path.split(".")[0] : path;
    if (settingOf(sketch, key) === undefined) throw error;
    const rest = checkSettings(withoutSetting(sketch, key), user);
    const others = rest.problems.filter((problem) => problem.path !== path);
    return { problems: [error.problems[0], ...others], inForce: rest.inForce };
  }
}

/** The same scenario with fewer words: a setting that repeats its default is left out, and so follows the others. */
export function withoutDefaults(sketch: Sketch): Sketch {
  const meaning = (some: Sketch): string => JSON.stringify(checkSettings(some));
  const whole = meaning(sketch);
  return PRESET_KEYS.reduce((kept, key) => {
    const fewer = withoutSetting(kept, key);
    return meaning(fewer) === whole ? fewer : kept;
  }, sketch);
}

export function departsFromPreset(sketch: Sketch): boolean {
  return PRESET_KEYS.some((key) => settingOf(sketch, key) !== undefined);
}

export function withPresetValues(sketch: Sketch): Sketch {
  return PRESET_KEYS.reduce(withoutSetting, sketch);
}
