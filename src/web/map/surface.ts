// How a scenario's places lie on a Leaflet map: on Web Mercator for degrees, on a plane for metres.
import L from "leaflet";
import type { Point } from "../../model/types.js";
import type { Place } from "../state/work.js";

export interface Surface {
  crs: L.CRS;
  degrees: boolean;
  zooms: { minZoom: number; maxZoom: number };
  /** The world's units in a metre, at the start. */
  perMetre: number;
  /** To the map's world: its pixels at zoom 0. */
  project: (place: Place) => Point;
  /** Rounded to about a centimetre. */
  unproject: (point: Point) => Place;
}

const FARTHEST_M = 1e8;
const rounded = (value: number, digits: number): number => Number(value.toFixed(digits)) + 0;
const wrapped = (lon: number): number => lon - 360 * Math.round(lon / 360);
const metres = (value: number): number => rounded(Math.max(-FARTHEST_M, Math.min(FARTHEST_M, value)), 2);

const PLANE: Surface = {
  crs: L.CRS.Simple,
  degrees: false,
  zooms: { minZoom: -19, maxZoom: 6 },
  perMetre: 1,
  project: ({ x = 0, y = 0 }) => ({ x, y: -y }),
  unproject: ({ x, y }) => ({ x: metres(x), y: metres(-y) }),
};

export function surfaceAt(start: Place): Surface {
  if (start.lat === undefined || start.lon === undefined) return PLANE;
  const crs = L.CRS.EPSG3857;
  const meridian = start.lon;
  // Longitudes run on past the antimeridian, so that a mission across it stays in one piece.
  const project = ({ lat = 0, lon = 0 }: Place): Point =>
    crs.latLngToPoint(L.latLng(lat, meridian + wrapped(lon - meridian)), 0);
  const unproject = (point: Point): Place => {
    const { lat, lng } = crs.pointToLatLng(L.point(point), 0);
    return { lat: rounded(lat, 7), lon: rounded(wrapped(lng), 7) };
  };
  const here = L.point(project(start));
  const perMetre = 0.001 / crs.distance(crs.pointToLatLng(here, 0), crs.pointToLatLng(here.add([0.001, 0]), 0));
  return { crs, degrees: true, zooms: { minZoom: 1, maxZoom: 22 }, perMetre, project, unproject };
}
