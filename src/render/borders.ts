import { countryBorders } from "../formats/countries.js";
import { toGridPoint } from "../geo/footprint.js";
import type { Grid } from "../geo/grid.js";
import type { Outline, Point } from "../geo/outline.js";
import { modulo } from "../geo/position.js";
import type { Window } from "../geo/window.js";
import { boundsOf } from "./layout.js";

// A line is kept this far beyond the picture, so that it reaches the edge.
const MARGIN_DEG = 1;

/** SVG paths of district borders, coasts and frontiers, in the points of a picture of the window. */
export function borderShapes(grid: Grid, window: Window, zoom: number, districts: readonly Outline[]): string {
  const { west, south, east, north } = boundsOf(grid, window);
  const isNear = ([longitude, latitude]: Point): boolean =>
    latitude > south - MARGIN_DEG &&
    latitude < north + MARGIN_DEG &&
    modulo(longitude - west + MARGIN_DEG, 360) <= east - west + 2 * MARGIN_DEG;

  const path = (lines: readonly Point[][], style: string): string => {
    const steps: string[] = [];
    for (const line of lines) {
      let isDrawing = false;
      for (const point of line) {
        const [column, row] = isNear(point) ? toGridPoint(grid, point) : [Number.NaN, Number.NaN];
        const isShown = Number.isFinite(column + row);
        if (isShown) {
          const [x, y] = [(column - window.left) * zoom, (row - window.top) * zoom];
          steps.push(`${isDrawing ? "L" : "M"}${x.toFixed(1)} ${y.toFixed(1)}`);
        }
        isDrawing = isShown;
      }
    }
    return `<path d="${steps.join("")}" stroke-linejoin="round" ${style}/>`;
  };
  return (
    path(districts.flat(2), `stroke="#444" stroke-opacity="0.45" stroke-width="0.8"`) +
    path(countryBorders(isNear), 'stroke="#222" stroke-opacity="0.7" stroke-width="1.1"')
  );
}
