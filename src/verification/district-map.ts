import { cached } from "../collections.js";
import { type Footprint, footprintWindow, forEachPixel } from "../geo/footprint.js";
import { enclosingWindow, indexIn, intersection, pixelCount, type Window, windowBetween } from "../geo/window.js";

/** Finds the districts within the positioning tolerance of a pixel. Districts are numbered by their footprint. */
export class DistrictMap {
  private readonly window: Window;
  /** A small district may share its only pixel with a neighbour. */
  private readonly districtsByPixel: (number[] | undefined)[];
  private readonly nearByPixel = new Map<number, number[]>();

  /** Footprints come in order of code, since ties in distance go to the lower code. */
  constructor(
    footprints: readonly Footprint[],
    private readonly tolerancePixelsAt: (column: number, row: number) => number,
  ) {
    this.window = enclosingWindow(footprints.map(footprintWindow));
    this.districtsByPixel = new Array(pixelCount(this.window));
    for (const [district, footprint] of footprints.entries()) {
      forEachPixel(footprint, (column, row) => {
        const pixel = indexIn(this.window, column, row);
        this.districtsByPixel[pixel] = [...(this.districtsByPixel[pixel] ?? []), district];
      });
    }
  }

  /** Nearest first, by the distance to each district's nearest pixel. */
  near(column: number, row: number): readonly number[] {
    return cached(this.nearByPixel, row * 0x10000 + column, () => this.search(column, row));
  }

  private search(column: number, row: number): number[] {
    const tolerance = this.tolerancePixelsAt(column, row);
    const reach = Math.floor(tolerance);
    const square = windowBetween(column - reach, row - reach, column + reach + 1, row + reach + 1);
    const { left, top, columns, rows } = intersection(this.window, square);
    const squaredDistances = new Map<number, number>();
    for (let y = top; y < top + rows; y++) {
      for (let x = left; x < left + columns; x++) {
        const squared = (x - column) ** 2 + (y - row) ** 2;
        if (squared > tolerance ** 2) continue;
        for (const district of this.districtsByPixel[indexIn(this.window, x, y)] ?? []) {
          if (squared < (squaredDistances.get(district) ?? Infinity)) squaredDistances.set(district, squared);
        }
      }
    }
    return [...squaredDistances].sort((a, b) => a[1] - b[1] || a[0] - b[0]).map(([district]) => district);
  }
}
