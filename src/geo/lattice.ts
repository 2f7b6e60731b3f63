import { cached } from "../collections.js";
import { modulo, type Position, type Positions, RADIANS_PER_DEGREE } from "./position.js";
import { intersection, type Pixel, type Window, windowBetween, windowOverPoints } from "./window.js";

/** The evenly spaced points on which a model or a satellite gives its values. Steps may be negative. */
export interface Lattice {
  /** Set where x and y are rotated longitude and latitude, as HiRLAM's are. */
  southPole: Position | null;
  firstXDeg: number;
  firstYDeg: number;
  stepXDeg: number;
  stepYDeg: number;
  columns: number;
  rows: number;
}

export interface LatticeField {
  lattice: Lattice;
  /** Row by row; NaN where missing. */
  values: Float32Array;
}

export function latticeKey({ southPole, firstXDeg, firstYDeg, stepXDeg, stepYDeg, columns, rows }: Lattice): string {
  const pole = southPole ? [southPole.latitude, southPole.longitude] : [];
  return [...pole, firstXDeg, firstYDeg, stepXDeg, stepYDeg, columns, rows].map((n) => Number(n.toFixed(5))).join(",");
}

/** Fractional indexes; the lattice's points lie at whole numbers. */
export function locate(lattice: Lattice, position: Position): Pixel {
  const { latitude, longitude } = lattice.southPole ? rotate(position, lattice.southPole) : position;
  const middleColumn = (lattice.columns - 1) / 2;
  const fromMiddleDeg = modulo(longitude - lattice.firstXDeg - middleColumn * lattice.stepXDeg + 180, 360) - 180;
  return {
    column: middleColumn + fromMiddleDeg / lattice.stepXDeg,
    row: (latitude - lattice.firstYDeg) / lattice.stepYDeg,
  };
}

export function latticePosition(lattice: Lattice, column: number, row: number): Position {
  const { southPole, firstXDeg, firstYDeg, stepXDeg, stepYDeg } = lattice;
  const point = { latitude: firstYDeg + row * stepYDeg, longitude: firstXDeg + column * stepXDeg };
  if (!southPole) return point;
  const { latitude, longitude } = tilt(point, -(90 + southPole.latitude));
  return { latitude, longitude: longitude + southPole.longitude };
}

function rotate({ latitude, longitude }: Position, southPole: Position): Position {
  return tilt({ latitude, longitude: longitude - southPole.longitude }, 90 + southPole.latitude);
}

/** Turns the globe about its east-west axis, so that latitude `angleDeg` on the prime meridian becomes 0. */
function tilt(position: Position, angleDeg: number): Position {
  const [latitude, longitude] = [position.latitude * RADIANS_PER_DEGREE, position.longitude * RADIANS_PER_DEGREE];
  const [sin, cos] = [Math.sin(angleDeg * RADIANS_PER_DEGREE), Math.cos(angleDeg * RADIANS_PER_DEGREE)];
  const x = Math.cos(latitude) * Math.cos(longitude);
  const y = Math.cos(latitude) * Math.sin(longitude);
  const z = Math.sin(latitude);
  return {
    latitude: Math.asin(cos * z - sin * x) / RADIANS_PER_DEGREE,
    longitude: Math.atan2(y, cos * x + sin * z) / RADIANS_PER_DEGREE,
  };
}

function circlesTheGlobe({ columns, stepXDeg }: Lattice): boolean {
  return Math.abs(columns * Math.abs(stepXDeg) - 360) < Math.abs(stepXDeg) / 2;
}

/** The points needed to interpolate over an area, or null if the lattice misses it. Columns may run over the seam. */
function windowOverArea(lattice: Lattice, area: readonly Position[]): Window | null {
  const { columns, rows } = lattice;
  const wraps = circlesTheGlobe(lattice);
  const points = area.map((position) => locate(lattice, position));
  if (wraps) {
    const middle = points[points.length >> 1].column;
    for (const point of points)
      point.column = middle + modulo(point.column - middle + columns / 2, columns) - columns / 2;
  }
  const held = windowOverPoints(points);
  const needed = windowBetween(held.left - 1, held.top - 1, held.left + held.columns + 2, held.top + held.rows + 2);
  const available = wraps ? windowBetween(-columns, 0, 2 * columns, rows) : windowBetween(0, 0, columns, rows);
  const window = intersection(needed, available);
  return window.columns > 1 && window.rows > 1 ? window : null;
}

/** Keeps only what serves the area. Null if nothing does. */
export function cropToArea({ lattice, values }: LatticeField, area: readonly Position[]): LatticeField | null {
  const window = windowOverArea(lattice, area);
  if (!window) return null;
  const { left, top, columns, rows } = window;
  const cropped = new Float32Array(columns * rows);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      cropped[row * columns + column] = values[(top + row) * lattice.columns + modulo(left + column, lattice.columns)];
    }
  }
  const firstXDeg = lattice.firstXDeg + left * lattice.stepXDeg;
  const firstYDeg = lattice.firstYDeg + top * lattice.stepYDeg;
  return { lattice: { ...lattice, firstXDeg, firstYDeg, columns, rows }, values: cropped };
}

// A radar samples the same lattice at the same positions, scan after scan.
const locatedPositions = new WeakMap<Positions, Map<string, Float32Array>>();

/** Column and row of each position, interleaved. */
function locateAll(lattice: Lattice, positions: Positions): Float32Array {
  const byLattice = cached(locatedPositions, positions, () => new Map<string, Float32Array>());
  return cached(byLattice, latticeKey(lattice), (): Float32Array => {
    const { latitudes, longitudes } = positions;
    const located = new Float32Array(2 * latitudes.length);
    for (let index = 0; index < latitudes.length; index++) {
      const { column, row } = locate(lattice, { latitude: latitudes[index], longitude: longitudes[index] });
      located[2 * index] = column;
      located[2 * index + 1] = row;
    }
    return located;
  });
}

/** Bilinear in the lattice's own coordinates. NaN outside it, and next to a missing point. */
export function sampleBilinear({ lattice, values }: LatticeField, positions: Positions): Float32Array {
  const { columns, rows } = lattice;
  const located = locateAll(lattice, positions);
  const samples = new Float32Array(located.length / 2).fill(Number.NaN);
  for (let index = 0; index < samples.length; index++) {
    const x = located[2 * index];
    const y = located[2 * index + 1];
    if (!(x >= 0 && x <= columns - 1 && y >= 0 && y <= rows - 1)) continue;
    const column = Math.min(Math.floor(x), columns - 2);
    const row = Math.min(Math.floor(y), rows - 2);
    const first = row * columns + column;
    const next = first + columns;
    const onFirstRow = values[first] + (x - column) * (values[first + 1] - values[first]);
    const onNextRow = values[next] + (x - column) * (values[next + 1] - values[next]);
    samples[index] = onFirstRow + (y - row) * (onNextRow - onFirstRow);
  }
  return samples;
}

/** NaN outside the lattice. */
export function sampleNearest({ lattice, values }: LatticeField, positions: Positions): Float32Array {
  const { columns, rows } = lattice;
  const located = locateAll(lattice, positions);
  const samples = new Float32Array(located.length / 2);
  for (let index = 0; index < samples.length; index++) {
    const column = Math.round(located[2 * index]);
    const row = Math.round(located[2 * index + 1]);
    const inside = column >= 0 && column < columns && row >= 0 && row < rows;
    samples[index] = inside ? values[row * columns + column] : Number.NaN;
  }
  return samples;
}
