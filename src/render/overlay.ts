import type { Grid } from "../geo/grid.js";
import { RADIANS_PER_DEGREE } from "../geo/position.js";
import { Canvas } from "./canvas.js";
import { mercatorYDeg, overlayLayout } from "./layout.js";
import { backgrounds, type Picture, painter, pixelPicker, simulatedMark } from "./picture.js";

const SEE_THROUGH = backgrounds([0, 0, 0, 0], [90, 90, 90, 150], [128, 128, 128, 60], [90, 90, 90, 130]);
// Projecting every point is slow, and over this many points of a row a straight line is as good.
const EXACT_EVERY = 16;

/** A transparent picture in Web Mercator, which a web map can stretch between its bounds. */
export function renderOverlay(grid: Grid, picture: Picture): Promise<Buffer> {
  const { window } = picture.raster;
  const { width, height, blockSide, bounds } = overlayLayout(grid, window);
  const [topDeg, bottomDeg] = [mercatorYDeg(bounds.north), mercatorYDeg(bounds.south)];
  const pick = pixelPicker(picture.raster, blockSide);
  const colourAt = painter(picture, SEE_THROUGH);
  const canvas = new Canvas(width, height, "transparent");

  for (let y = 0; y < height; y++) {
    const yDeg = topDeg + ((y + 0.5) / height) * (bottomDeg - topDeg);
    const latitude = Math.atan(Math.sinh(yDeg * RADIANS_PER_DEGREE)) / RADIANS_PER_DEGREE;
    const knots = Array.from({ length: Math.floor(width / EXACT_EVERY) + 2 }, (_, knot) =>
      grid.toPixel({
        latitude,
        longitude: bounds.west + ((knot * EXACT_EVERY + 0.5) / width) * (bounds.east - bounds.west),
      }),
    );
    canvas.paint({ left: 0, top: y, width, height: 1 }, (x) => {
      const from = knots[Math.floor(x / EXACT_EVERY)];
      const to = knots[Math.floor(x / EXACT_EVERY) + 1];
      const share = (x % EXACT_EVERY) / EXACT_EVERY;
      const column = from.column + share * (to.column - from.column) - window.left;
      return colourAt(pick(column, from.row + share * (to.row - from.row) - window.top), x, y);
    });
  }
  if (picture.simulated) canvas.write(simulatedMark(0, 0));
  return canvas.toPng();
}
