import { cached } from "../collections.js";
import type { Circle, Position } from "./position.js";
import { destination, type Projection, projectionAround } from "./projection.js";
import { contains, intersection, type Pixel, type Window, windowOverPoints } from "./window.js";

export interface GridLayout {
  /** The canonical spelling of HAGEL_GRID. */
  name: string;
  projection: Projection;
  leftM: number;
  topM: number;
  pixelM: number;
  columns: number;
  rows: number;
}

// Map scale changes by about 0.1 % over this distance, so pixels that near each other share one area.
const AREA_BLOCK_M = 8000;

/** Square pixels on a projection. Pixel coordinates are fractional, with (0, 0) the north-west corner. */
export class Grid {
  readonly name: string;
  readonly window: Window;
  private readonly areaKm2ByBlock = new Map<number, number>();

  constructor(readonly layout: GridLayout) {
    this.name = layout.name;
    this.window = { left: 0, top: 0, columns: layout.columns, rows: layout.rows };
  }

  toPixel(position: Position): Pixel {
    const { projection, leftM, topM, pixelM } = this.layout;
    const [xM, yM] = projection.forward(position);
    return { column: (xM - leftM) / pixelM, row: (topM - yM) / pixelM };
  }

  toPosition(column: number, row: number): Position {
    const { projection, leftM, topM, pixelM } = this.layout;
    return projection.inverse(leftM + column * pixelM, topM - row * pixelM);
  }

  centreOf({ column, row }: Pixel): Position {
    return this.toPosition(column + 0.5, row + 0.5);
  }

  get centre(): Position {
    return this.toPosition(this.window.columns / 2, this.window.rows / 2);
  }

  /** Null off the grid. */
  pixelHolding(position: Position): Pixel | null {
    const { column, row } = this.toPixel(position);
    return contains(this.window, column, row) ? { column: Math.floor(column), row: Math.floor(row) } : null;
  }

  /** A pixel's area on the ground, which differs from its area on the projection. */
  pixelAreaKm2(column: number, row: number): number {
    const blockPixels = Math.max(1, Math.round(AREA_BLOCK_M / this.layout.pixelM));
    const [blockColumn, blockRow] = [Math.floor(column / blockPixels), Math.floor(row / blockPixels)];
    return cached(this.areaKm2ByBlock, blockRow * this.window.columns + blockColumn, () => {
      const [x, y] = [(blockColumn + 0.5) * blockPixels, (blockRow + 0.5) * blockPixels];
      const ground = projectionAround(this.toPosition(x, y));
      const across = ground.forward(this.toPosition(x + 1, y));
      const down = ground.forward(this.toPosition(x, y + 1));
      return Math.abs(across[0] * down[1] - across[1] * down[0]) / 1e6;
    });
  }

  /** A pixel's side on the ground. */
  pixelKm(column: number, row: number): number {
    return Math.sqrt(this.pixelAreaKm2(column, row));
  }

  /** The same, in the middle of a window. */
  pixelKmIn({ left, top, columns, rows }: Window): number {
    return this.pixelKm(left + (columns >> 1), top + (rows >> 1));
  }

  /** The part of the grid that a circle on the ground can touch. */
  windowAround(circle: Circle): Window {
    const ground = projectionAround(circle);
    const rim = Array.from({ length: 360 }, (_, azimuthDeg) => destination(ground, azimuthDeg, circle.radiusKm));
    return intersection(this.window, windowOverPoints(rim.map((position) => this.toPixel(position))));
  }

  /** Positions on a lattice over a window, its edges included. */
  lattice({ left, top, columns, rows }: Window, steps = 32): Position[] {
    const shares = Array.from({ length: steps + 1 }, (_, step) => step / steps);
    return shares.flatMap((y) => shares.map((x) => this.toPosition(left + x * columns, top + y * rows)));
  }
}
