// A geographic plan as points and lines, for GeoJSON and KML alike.
import type { Flight, Plan } from "../../plan/types.js";
import { locate } from "../../scenario/frame.js";
import type { LatLon, Position, Scenario } from "../../scenario/types.js";
import { flightRecords, roundedDegrees, stopRecords, type TableRecord, userRecords } from "../tables/records.js";
import { pointsBetween, routeOf } from "../visits.js";

export type LonLat = [lon: number, lat: number];

interface Described {
  kind: "start" | "route" | "stop" | "user";
  name: string;
  properties: TableRecord;
}

export type Feature = Described & ({ point: LonLat } | { lines: LonLat[][] });

/** GeoJSON joins positions straight in degrees. Over this length that strays from the leg by centimetres. */
const LONGEST_STEP_M = 1000;

const lonLat = ({ lon, lat }: LatLon): LonLat => [roundedDegrees(lon), roundedDegrees(lat)];

/** Cuts a line where it crosses the antimeridian, or a map would draw it the long way round (RFC 7946, 3.1.9). */
function cutAtAntimeridian(line: readonly LonLat[]): LonLat[][] {
  const parts: LonLat[][] = [[line[0]]];
  for (let i = 1; i < line.length; i++) {
    const [[fromLon, fromLat], [toLon, toLat]] = [line[i - 1], line[i]];
    if (Math.abs(toLon - fromLon) > 180) {
      const edge = 180 * Math.sign(fromLon);
      const share = (edge - fromLon) / (toLon + 2 * edge - fromLon) || 0;
      const lat = roundedDegrees(fromLat + share * (toLat - fromLat));
      parts[parts.length - 1].push([edge, lat]);
      parts.push([[-edge, lat]]);
    }
    parts[parts.length - 1].push(line[i]);
  }
  return parts;
}

function routeLines(scenario: Scenario, flight: Flight): LonLat[][] {
  const corners = routeOf(scenario, flight);
  // A line needs two positions, even that of a flight that only climbs and lands.
  if (corners.length === 1) corners.push(corners[0]);
  const points = corners.flatMap((to, i) => [...pointsBetween(corners[i - 1] ?? to, to, LONGEST_STEP_M), to]);
  return cutAtAntimeridian(points.map((point) => lonLat(locate(scenario.start, point) as LatLon)));
}

function pointFeature(kind: Feature["kind"], name: string, { lat, lon, x, y, ...properties }: TableRecord): Feature {
  return { kind, name, properties, point: [lon as number, lat as number] };
}

export function featuresOf(plan: Plan): Feature[] {
  const { scenario, flights } = plan;
  const guessed = scenario.start.guessed === true;
  const home = lonLat(scenario.start as Required<Position>);
  return [
    { kind: "start", name: guessed ? "Start (A GUESS)" : "Start", properties: { guessed }, point: home },
    ...flightRecords(plan).map(
      (properties, f): Feature => ({
        kind: "route",
        name: `Flight ${properties.flight}, drone ${properties.drone}`,
        properties,
        lines: routeLines(scenario, flights[f]),
      }),
    ),
    ...stopRecords(plan).map((record) => pointFeature("stop", `Stop ${record.flight}.${record.stop}`, record)),
    ...userRecords(plan).map((record) => pointFeature("user", String(record.id), record)),
  ];
}
