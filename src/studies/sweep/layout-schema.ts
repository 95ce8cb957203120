import * as z from "zod";
import { checkOptions } from "../../formats/points/options.js";
import { inFile } from "../../model/errors.js";
import { checked } from "../../scenario/check.js";
import { MOST_USERS } from "../../scenario/types.js";
import type { Layout, Settings } from "./types.js";

const users = z.int().min(1).max(MOST_USERS);
const metres = z.number().min(0).max(1e7);

export const filePath = z.string().refine((path) => path !== "" && !path.includes("\0"), "must be the path of a file");

const field = {
  users: users.describe("Users in a drop"),
  widthM: metres.describe("The field reaches this far east of 0,0"),
  heightM: metres.optional().describe("The field reaches this far north of 0,0. Default: widthM"),
};

const LAYOUTS = {
  uniform: z.strictObject({ type: z.literal("uniform"), ...field }),
  thomas: z.strictObject({
    type: z.literal("thomas"),
    ...field,
    hotspots: users.describe("Parent points, uniform in the field"),
    spreadM: metres.describe("Standard deviation of a user's offset from its hotspot, along each axis"),
    balanced: z.boolean().optional().describe("Give the hotspots equal numbers of users, not random ones"),
  }),
  file: z.strictObject({
    type: z.literal("file"),
    path: filePath.describe("A point file, relative to the study"),
    users: users.optional().describe("Draw this many of the file's users for each drop. Default: all"),
    read: z.looseObject({}).optional().describe("How to read the file, as the flags of hoverplan plan say it"),
  }),
};

const SECTION = "layout.";

/** The keys of a layout that a grid may set. */
export const LAYOUT_KEYS = Object.keys(LAYOUTS.thomas.shape)
  .filter((key) => key !== "type")
  .map((key) => SECTION + key);

/** As a file may hold it: without the keys that the grid sets. */
export const layoutFileSchema = z.union([
  LAYOUTS.uniform.partial().required({ type: true }),
  LAYOUTS.thomas.partial().required({ type: true }),
  LAYOUTS.file,
]);

/** The keys of a layout of this type that a grid may set. */
export function layoutKeysOf(type: Layout["type"]): string[] {
  return LAYOUT_KEYS.filter((key) => key.slice(SECTION.length) in LAYOUTS[type].shape);
}

export function layoutTypeOf(layout: unknown): Layout["type"] {
  const kind = z.object({ layout: z.object({ type: z.enum(["uniform", "thomas", "file"]) }) });
  return checked(kind, { layout }).layout.type;
}

export function parseLayout(layout: unknown): Layout {
  const schema = LAYOUTS[layoutTypeOf(layout)];
  const parsed = checked<{ layout: Layout }>(z.object({ layout: schema }), { layout }, () =>
    Object.keys(schema.shape),
  ).layout;
  if (parsed.type === "file") inFile("layout.read", () => checkOptions(parsed.read ?? {}));
  return parsed;
}

/** A copy with those of the settings that are a layout's. */
export function withLayoutSettings<T extends object>(layout: T, settings: Settings): T {
  const own = Object.entries(settings).filter(([key]) => LAYOUT_KEYS.includes(key));
  return { ...layout, ...Object.fromEntries(own.map(([key, value]) => [key.slice(SECTION.length), value])) };
}
