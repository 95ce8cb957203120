import * as z from "zod";
import { inputError } from "../model/errors.js";
import type { Plan } from "../plan/types.js";
import { checked } from "../scenario/check.js";
import { type GeneticOptions, METHODS, type Method, type PlannerSettings } from "./planner.js";

export interface Progress {
  /** From 0 to 1. */
  fraction: number;
  /** The best plan so far, once there is one. `plan()` builds and verifies it, so call it only when wanted. */
  best?: { value: number; plan: () => Plan };
}

export interface PlanOptions {
  /** Default `joint`. */
  method?: Method;
  /** Default 1. */
  seed?: number;
  /** Serve as many users as possible and list the rest, rather than fail. `joint` only. */
  partial?: boolean;
  /** Multiplies the number of search steps. Default 1. `joint` only. */
  effort?: number;
  /** Search for this long instead of counting steps. The plan then depends on the machine. `joint` only. */
  timeLimitS?: number;
  /** The number of K-means clusters, in place of the elbow. Not for `joint`. */
  clusters?: number;
  /** Not for `joint`. */
  genetic?: GeneticOptions;
  onProgress?: (progress: Progress) => void;
  /** Stops the search. `plan` then returns the best plan so far, or throws the signal's reason if there is none. */
  signal?: AbortSignal;
}

const shape = {
  method: z.enum(METHODS).default("joint"),
  seed: z.int().min(0).max(4_294_967_295).default(1),
  partial: z.boolean().default(false),
  effort: z.number().positive().max(1e6).optional(),
  timeLimitS: z.number().positive().max(1e6).optional(),
  clusters: z.int().min(1).optional(),
  genetic: z
    .strictObject({
      population: z.int().min(2).max(1e5),
      generations: z.int().min(1).max(1e7),
      mutation: z.number().min(0).max(1),
    })
    .partial()
    .optional(),
};
const schema = z.strictObject(shape);

const JOINT_ONLY = { partial: "--partial", effort: "--effort", timeLimitS: "--time-limit" };
const PAPER_ONLY = { clusters: "--clusters", genetic: "--ga-*" };

/** Checks the options, and refuses those that the method would otherwise ignore. */
export function settingsOf({ onProgress, signal, ...options }: PlanOptions): PlannerSettings {
  const settings = checked(schema, options, (path) =>
    path.length ? [] : [...Object.keys(shape), "onProgress", "signal"],
  );
  const joint = settings.method === "joint";
  for (const [key, flag] of Object.entries(joint ? PAPER_ONLY : JOINT_ONLY)) {
    if (!settings[key as keyof typeof settings]) continue;
    const cure = `Leave it out, or use the method "${joint ? "paper" : "joint"}"`;
    throw inputError([{ path: key, message: `the method "${settings.method}" cannot honour ${flag}. ${cure}` }]);
  }
  if (settings.effort && settings.timeLimitS) {
    throw inputError([{ path: "effort", message: "--effort and --time-limit both set how long to search. Give one" }]);
  }
  return settings;
}
