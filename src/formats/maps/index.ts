import type { Plan } from "../../plan/types.js";
import type { OutputFile } from "../output-file.js";
import { featuresOf } from "./features.js";
import { geoJsonText } from "./geojson.js";
import { kmlText } from "./kml.js";

/** GeoJSON and KML of a geographic plan that has been verified. */
export function mapFiles(plan: Plan): OutputFile[] {
  const features = featuresOf(plan);
  return [
    { name: "plan.geojson", content: geoJsonText(features) },
    { name: "plan.kml", content: kmlText(plan.scenario, features) },
  ];
}
