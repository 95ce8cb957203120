// The plain grid: metres east and north, or longitude and latitude.
import { font, line, type Pen, stroke } from "./marks.js";
import type { Surface } from "./surface.js";
import { toPixel, toWorld, type View } from "./view.js";

const LEAST_CELL_PX = 90;
/** What the map's tools and its scale bar cover, at the top and the bottom. */
const TOOLS_PX = 70;

/** Round values between `from` and `to`, at least `leastStep` apart. */
export function ticks(from: number, to: number, leastStep: number): number[] {
  if (!(leastStep > 0)) return [];
  const power = 10 ** Math.floor(Math.log10(leastStep));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= leastStep) ?? 10);
  const first = Math.ceil(from / step);
  const length = Math.max(0, Math.floor(to / step) - first + 1);
  return Array.from({ length }, (_, index) => Number(((first + index) * step).toPrecision(12)) + 0);
}

export function paintGrid(pen: Pen, view: View, { crs, degrees }: Surface): void {
  const { widthPx, heightPx } = view;
  // Leaflet's own coordinates, which do not wrap: lng is east and lat is north, on a plane too.
  const at = (x: number, y: number): { lat: number; lng: number } =>
    crs.pointToLatLng(toWorld(view, { x, y }) as L.Point, 0);
  const [low, high] = [at(0, heightPx), at(widthPx, 0)];
  const pixelOf = (lat: number, lng: number): { x: number; y: number } =>
    toPixel(view, crs.latLngToPoint({ lat, lng }, 0));
  const label = (value: number): string =>
    degrees ? `${Number((value - 360 * Math.round(value / 360)).toFixed(7))}°` : `${value} m`;

  Object.assign(pen, { font: font(400, 11), fillStyle: "#66727f", textAlign: "left", textBaseline: "bottom" });
  // The lines go under the labels.
  pen.globalCompositeOperation = "destination-over";
  pen.beginPath();
  for (const lng of ticks(low.lng, high.lng, ((high.lng - low.lng) * LEAST_CELL_PX) / widthPx)) {
    const x = Math.round(pixelOf(low.lat, lng).x) + 0.5;
    line(pen, { x, y: 0 }, { x, y: heightPx });
    pen.fillText(label(lng), x + 4, heightPx - 3);
  }
  for (const lat of ticks(low.lat, high.lat, ((high.lat - low.lat) * LEAST_CELL_PX) / heightPx)) {
    const y = Math.round(pixelOf(lat, low.lng).y) + 0.5;
    line(pen, { x: 0, y }, { x: widthPx, y });
    if (y > TOOLS_PX && y < heightPx - TOOLS_PX) pen.fillText(label(lat), 5, y - 2);
  }
  stroke(pen, "#e2e7ec", 1);
  pen.globalCompositeOperation = "source-over";
}
