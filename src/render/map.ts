import type { Grid } from "../geo/grid.js";
import type { Outline } from "../geo/outline.js";
import { borderShapes } from "./borders.js";
import { Canvas } from "./canvas.js";
import { MAP_HEADER, MAP_MARGIN, mapLayout } from "./layout.js";
import { drawLegend } from "./legend.js";
import { backgrounds, type Picture, painter, pixelPicker, simulatedMark } from "./picture.js";

const ON_PAPER = backgrounds([255, 255, 255, 255], [170, 170, 170, 255], [218, 218, 218, 255], [176, 176, 176, 255]);

export interface MapDressing {
  /** The time, and under it anything that qualifies the picture. */
  captions: string[];
  districts: readonly Outline[];
}

/** A finished map in the grid's own projection, with borders, legend, unit and time. */
export function renderMap(grid: Grid, picture: Picture, { captions, districts }: MapDressing): Promise<Buffer> {
  const { window } = picture.raster;
  const { width, height, blockSide, zoom, legendLeft } = mapLayout(window);
  const canvas = new Canvas(width, height, "white");
  const map = {
    left: MAP_MARGIN,
    top: MAP_HEADER,
    width: Math.ceil(window.columns * zoom),
    height: Math.ceil(window.rows * zoom),
  };
  const pick = pixelPicker(picture.raster, blockSide);
  const colourAt = painter(picture, ON_PAPER);
  // A hair past the corner, which rounding could put in the pixel before.
  canvas.paint(map, (x, y) => colourAt(pick((x + 1e-6) / zoom, (y + 1e-6) / zoom), x, y));
  canvas.drawFramed(map, borderShapes(grid, window, zoom, districts));

  canvas.write({ text: picture.product.title, left: MAP_MARGIN, top: MAP_MARGIN, sizePx: 28 });
  for (const [line, text] of captions.entries())
    canvas.write({ text, left: MAP_MARGIN, top: 54 + 27 * line, sizePx: 20 });
  drawLegend(canvas, picture, ON_PAPER, legendLeft, MAP_HEADER);
  if (picture.simulated) canvas.write(simulatedMark(MAP_MARGIN + 8, MAP_HEADER + 8));
  return canvas.toPng();
}
