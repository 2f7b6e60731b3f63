import type { Position } from "./position.js";

export type Point = [x: number, y: number];
export type Ring = Point[];
/** The outer ring, then its holes. */
export type Polygon = Ring[];
/** The coordinates of a GeoJSON MultiPolygon: longitude, then latitude, unless said otherwise. */
export type Outline = Polygon[];

export function mapOutline(outline: Outline, move: (point: Point) => Point): Outline {
  return outline.map((polygon) => polygon.map((ring) => ring.map(move)));
}

/** The stretches of a horizontal line that lie inside the polygon, left to right. */
export function spansAt(polygon: Polygon, y: number): [from: number, to: number][] {
  const crossings: number[] = [];
  for (const ring of polygon) {
    for (let index = 0, previous = ring.length - 1; index < ring.length; previous = index++) {
      const a = ring[previous];
      const b = ring[index];
      if (a[1] <= y !== b[1] <= y) crossings.push(a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0]));
    }
  }
  crossings.sort((a, b) => a - b);
  return Array.from({ length: crossings.length / 2 }, (_, span) => [crossings[2 * span], crossings[2 * span + 1]]);
}

export function outlineHolds(outline: Outline, { latitude, longitude }: Position): boolean {
  return outline.some((polygon) =>
    spansAt(polygon, latitude).some(([from, to]) => longitude >= from && longitude < to),
  );
}

export function verticalExtent([outerRing]: Polygon): [low: number, high: number] {
  let [low, high] = [Infinity, -Infinity];
  for (const [, y] of outerRing) [low, high] = [Math.min(low, y), Math.max(high, y)];
  return [low, high];
}

/** The middle of the widest stretch across a polygon's waist. Unlike a centroid, it is inside. */
export function interiorPoint(outline: Outline): Point {
  let [widest, point] = [-1, outline[0][0][0]];
  for (const polygon of outline) {
    const [low, high] = verticalExtent(polygon);
    const y = (low + high) / 2;
    for (const [from, to] of spansAt(polygon, y)) {
      if (to - from > widest) [widest, point] = [to - from, [(from + to) / 2, y]];
    }
  }
  return point;
}
