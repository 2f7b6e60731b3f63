import { sum } from "../collections.js";
import type { Grid } from "./grid.js";
import {
  interiorPoint,
  mapOutline,
  type Outline,
  type Point,
  type Polygon,
  spansAt,
  verticalExtent,
} from "./outline.js";
import { RADIANS_PER_DEGREE } from "./position.js";
import { contains, enclosingWindow, overlap, type Window, windowBetween, windowOverPoints } from "./window.js";

// Toward the far side of the earth a projection turns outlines inside out, so that they would enclose the grid.
const FAR_M = 15e6;
const MAX_OFF_GRID_PIXELS = 1e9;

/** The pixels of a district. */
export interface Footprint {
  /** Row, first column and length of each run of pixels on the grid, in row order. */
  runs: number[];
  /** The part beyond the grid's edge, which can never be observed. */
  offGridPixels: number;
}

export function toGridPoint(grid: Grid, [longitude, latitude]: Point): Point {
  const { column, row } = grid.toPixel({ latitude, longitude });
  return [column, row];
}

/** The pixels whose centre the outline holds or, where there is none, the pixel at its interior point. */
export function footprintOf(grid: Grid, outline: Outline): Footprint {
  const onGrid: Outline = [];
  const footprint: Footprint = { runs: [], offGridPixels: 0 };
  for (const polygon of outline) {
    const [projected] = mapOutline([polygon], (point) => toGridPoint(grid, point));
    const isSound = projected.flat().every(([column, row]) => Math.hypot(column, row) * grid.layout.pixelM < FAR_M);
    if (isSound && overlap(grid.window, windowOverPoints(projected[0].map(([column, row]) => ({ column, row })))))
      onGrid.push(projected);
    else footprint.offGridPixels += Math.ceil(roughAreaKm2(polygon) / grid.pixelKmIn(grid.window) ** 2);
  }
  for (const [row, from, to] of mergedSpans(onGrid)) {
    const [first, end] = [Math.max(from, 0), Math.min(to, grid.window.columns)];
    const length = row >= 0 && row < grid.window.rows ? Math.max(0, end - first) : 0;
    if (length > 0) footprint.runs.push(row, first, length);
    footprint.offGridPixels += to - from - length;
  }
  if (footprint.runs.length === 0) {
    const [column, row] = onGrid.length > 0 ? interiorPoint(onGrid).map(Math.floor) : [-1, -1];
    if (contains(grid.window, column, row)) footprint.runs.push(row, column, 1);
    else footprint.offGridPixels ||= 1;
  }
  footprint.offGridPixels = Math.min(footprint.offGridPixels, MAX_OFF_GRID_PIXELS);
  return footprint;
}

function roughAreaKm2([ring]: Polygon): number {
  const doubled = sum(
    ring.map(([x, y], index) => x * ring[(index + 1) % ring.length][1] - y * ring[(index + 1) % ring.length][0]),
  );
  return (Math.abs(doubled) / 2) * 111.2 ** 2 * Math.cos(ring[0][1] * RADIANS_PER_DEGREE);
}

type Span = [row: number, from: number, to: number];

function mergedSpans(outline: Outline): Span[] {
  const firstCentreFrom = (coordinate: number): number => Math.ceil(coordinate - 0.5);
  const spans: Span[] = [];
  for (const polygon of outline) {
    const [top, bottom] = verticalExtent(polygon);
    for (let row = firstCentreFrom(top); row + 0.5 < bottom; row++) {
      for (const [from, to] of spansAt(polygon, row + 0.5))
        spans.push([row, firstCentreFrom(from), firstCentreFrom(to)]);
    }
  }
  const merged: Span[] = [];
  for (const span of spans.sort((a, b) => a[0] - b[0] || a[1] - b[1])) {
    const last = merged.at(-1);
    if (last && last[0] === span[0] && span[1] <= last[2]) last[2] = Math.max(last[2], span[2]);
    else merged.push(span);
  }
  return merged;
}

export function forEachPixel({ runs }: Footprint, visit: (column: number, row: number) => void): void {
  for (let run = 0; run < runs.length; run += 3) {
    for (let step = 0; step < runs[run + 2]; step++) visit(runs[run + 1] + step, runs[run]);
  }
}

export function footprintWindow({ runs }: Footprint): Window {
  const windows: Window[] = [];
  for (let run = 0; run < runs.length; run += 3) {
    windows.push(windowBetween(runs[run + 1], runs[run], runs[run + 1] + runs[run + 2], runs[run] + 1));
  }
  return enclosingWindow(windows);
}
