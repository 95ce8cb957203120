// From the map's flat world, in which y runs south, to pixels.
import type { Point } from "../../model/types.js";

export interface View {
  widthPx: number;
  heightPx: number;
  /** Pixels to a unit of the world. */
  scale: number;
  /** The point of the world at the top left. */
  corner: Point;
}

export function toPixel({ scale, corner }: View, { x, y }: Point): Point {
  return { x: (x - corner.x) * scale, y: (y - corner.y) * scale };
}

export function toWorld({ scale, corner }: View, { x, y }: Point): Point {
  return { x: corner.x + x / scale, y: corner.y + y / scale };
}

export function inView({ widthPx, heightPx }: View, { x, y }: Point, marginPx: number): boolean {
  return x >= -marginPx && y >= -marginPx && x <= widthPx + marginPx && y <= heightPx + marginPx;
}

/** False where a line between two pixels lies wholly to one side of the view. */
export function mayCross({ widthPx, heightPx }: View, a: Point, b: Point): boolean {
  return (
    Math.max(a.x, b.x) >= 0 &&
    Math.min(a.x, b.x) <= widthPx &&
    Math.max(a.y, b.y) >= 0 &&
    Math.min(a.y, b.y) <= heightPx
  );
}

/** The closest view that shows all these points, and no less than `leastSpan` of the world. */
export function viewAround(points: readonly Point[], widthPx: number, heightPx: number, leastSpan: number): View {
  const range = (axis: keyof Point): [number, number] => [
    points.reduce((least, point) => Math.min(least, point[axis]), Number.POSITIVE_INFINITY),
    points.reduce((most, point) => Math.max(most, point[axis]), Number.NEGATIVE_INFINITY),
  ];
  const [[left, right], [top, bottom]] = [range("x"), range("y")];
  // A large view has the map's tools and legend along its edges.
  const room = (sidePx: number): number => sidePx - 2 * Math.min(60, 0.12 * sidePx);
  const scale = Math.min(
    room(widthPx) / Math.max(right - left, leastSpan),
    room(heightPx) / Math.max(bottom - top, leastSpan),
  );
  const corner = { x: (left + right - widthPx / scale) / 2, y: (top + bottom - heightPx / scale) / 2 };
  return { widthPx, heightPx, scale, corner };
}

/** Sizes a canvas for the view and the screen's density, and clears it. */
export function blankCanvas(
  canvas: HTMLCanvasElement,
  { widthPx, heightPx }: Pick<View, "widthPx" | "heightPx">,
): CanvasRenderingContext2D {
  const density = Math.min(devicePixelRatio, 2);
  const [width, height] = [Math.round(widthPx * density), Math.round(heightPx * density)];
  if (canvas.width !== width || canvas.height !== height) {
    Object.assign(canvas, { width, height });
    Object.assign(canvas.style, { width: `${widthPx}px`, height: `${heightPx}px` });
  }
  const pen = canvas.getContext("2d") as CanvasRenderingContext2D;
  pen.setTransform(density, 0, 0, density, 0, 0);
  pen.clearRect(0, 0, widthPx, heightPx);
  return pen;
}
