import type { Grid } from "../geo/grid.js";
import { modulo, RADIANS_PER_DEGREE } from "../geo/position.js";
import type { Window } from "../geo/window.js";

// The sizes of pictures, which the API gives without drawing them.

export type PngStyle = "MAP" | "OVERLAY";

export interface Bounds {
  west: number;
  south: number;
  east: number;
  north: number;
}

export interface Layout {
  width: number;
  height: number;
  /** The side of the block of grid pixels that is shown as one. Above 1 only for very large windows. */
  blockSide: number;
  /** Image points per grid pixel. */
  zoom: number;
}

export const MAP_MARGIN = 16;
export const MAP_HEADER = 112;
const LEGEND_WIDTH = 270;
const LEAST_MAP_SIDE = 640;
const LARGEST_SIDE = 1600;
const LARGEST_OVERLAY_SIDE = 4096;
const MERCATOR_LIMIT_DEG = 85;
// More than the square root of 2, so that every grid pixel shows however it is turned.
const OVERLAY_OVERSAMPLING = 1.5;

function magnification({ columns, rows }: Window): Pick<Layout, "blockSide" | "zoom"> {
  const side = Math.max(columns, rows);
  const blockSide = Math.ceil(side / LARGEST_SIDE);
  return { blockSide, zoom: Math.max(1, Math.floor(LARGEST_SIDE / side)) / blockSide };
}

export function mapLayout(window: Window): Layout & { legendLeft: number } {
  const { blockSide, zoom } = magnification(window);
  const legendLeft = Math.max(LEAST_MAP_SIDE, Math.ceil(window.columns * zoom)) + 2 * MAP_MARGIN;
  const height = MAP_HEADER + Math.max(LEAST_MAP_SIDE, Math.ceil(window.rows * zoom)) + MAP_MARGIN;
  return { width: legendLeft + LEGEND_WIDTH, height, blockSide, zoom, legendLeft };
}

/** Encloses the window. Across the date line, east goes past 180. */
export function boundsOf(grid: Grid, window: Window): Bounds {
  const positions = grid.lattice(window).filter(({ latitude, longitude }) => Number.isFinite(latitude + longitude));
  const middleDeg = positions[positions.length >> 1].longitude;
  const longitudes = positions.map(({ longitude }) => middleDeg + modulo(longitude - middleDeg + 180, 360) - 180);
  const latitudes = positions.map(({ latitude }) =>
    Math.max(-MERCATOR_LIMIT_DEG, Math.min(MERCATOR_LIMIT_DEG, latitude)),
  );
  return {
    west: Math.min(...longitudes),
    south: Math.min(...latitudes),
    east: Math.max(...longitudes),
    north: Math.max(...latitudes),
  };
}

/** Web Mercator's northing, in the unit of longitude. */
export function mercatorYDeg(latitude: number): number {
  return Math.asinh(Math.tan(latitude * RADIANS_PER_DEGREE)) / RADIANS_PER_DEGREE;
}

export function overlayLayout(grid: Grid, window: Window): Layout & { bounds: Bounds } {
  const bounds = boundsOf(grid, window);
  const { blockSide, zoom } = magnification(window);
  const nearestEquatorDeg = Math.max(0, bounds.south, -bounds.north);
  const kmPerDegree = 111.32 * Math.cos(nearestEquatorDeg * RADIANS_PER_DEGREE);
  const pixelKm = grid.pixelKmIn(window);
  const spansDeg = [bounds.east - bounds.west, mercatorYDeg(bounds.north) - mercatorYDeg(bounds.south)];
  const pointsPerDegree = Math.min(
    (Math.max(zoom, OVERLAY_OVERSAMPLING / blockSide) * kmPerDegree) / pixelKm,
    LARGEST_OVERLAY_SIDE / Math.max(...spansDeg),
  );
  const [width, height] = spansDeg.map((spanDeg) => Math.max(1, Math.ceil(spanDeg * pointsPerDegree)));
  return { width, height, blockSide, zoom, bounds };
}
