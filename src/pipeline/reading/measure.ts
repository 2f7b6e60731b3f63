import { TICKS_PER_DAY } from "../../detection/coverage.js";
import type { DailyBin } from "../../detection/daily-bin.js";
import { echoTopLowerBoundField } from "../../detection/methods/echo-top.js";
import { firstCodeWhere } from "../../detection/product.js";
import { productNamed } from "../../detection/products.js";
import type { Grid } from "../../geo/grid.js";
import type { Circle, Position } from "../../geo/position.js";
import { projectionAround } from "../../geo/projection.js";
import { FIRST_VALUE_CODE, NOT_OBSERVED_CODE, type Raster } from "../../geo/raster.js";
import { indexIn, pixelAt, windowOfPixel } from "../../geo/window.js";
import { MINUTE_MS } from "../../time.js";
import type { Archive } from "../archive.js";
import { type Layer, loadField, pixelOnGrid, slotsOf, viewWindow } from "./layer.js";
import { type Reading, readingOf } from "./reading.js";

export interface PixelReading extends Reading, Position {
  time: Date | null;
  coverage: number | null;
}

export interface Maximum extends Omit<PixelReading, keyof Position>, Partial<Position> {
  observedShare: number;
}

export async function readingAt(archive: Archive, layer: Layer, position: Position): Promise<PixelReading> {
  const window = windowOfPixel(pixelOnGrid(archive.grid, position));
  const raster = await loadField(archive, layer.period, productNamed(layer.product).field.name, window);
  return pixelReading(archive.grid, layer, raster, 0);
}

/** Of equal pixels the first in row order. A circle always includes the pixel that holds its centre. */
export async function maximum(archive: Archive, layer: Layer, near: Circle | null): Promise<Maximum> {
  const { grid } = archive;
  const centre = near && pixelOnGrid(grid, near);
  const window = viewWindow(grid, near);
  const raster = await loadField(archive, layer.period, productNamed(layer.product).field.name, window);
  const ground = near && projectionAround(near);
  const isInside = (pixel: number): boolean =>
    !(near && centre && ground) ||
    pixel === indexIn(window, centre.column, centre.row) ||
    Math.hypot(...ground.forward(grid.centreOf(pixelAt(window, pixel)))) <= 1000 * near.radiusKm;

  const coveredTicks = "coveredTicks" in raster ? raster.coveredTicks : null;
  let [highest, inside, observed, ticks] = [-1, 0, 0, 0];
  for (let pixel = 0; pixel < raster.codes.length; pixel++) {
    if (!isInside(pixel)) continue;
    inside++;
    ticks += coveredTicks?.[pixel] ?? 0;
    if (raster.codes[pixel] > NOT_OBSERVED_CODE) observed++;
    if (highest < 0 || raster.codes[pixel] > raster.codes[highest]) highest = pixel;
  }
  const { latitude, longitude, ...reading } = pixelReading(grid, layer, raster, highest);
  return {
    ...reading,
    ...(reading.status === "VALUE" && { latitude, longitude }),
    observedShare: observed / inside,
    coverage: coveredTicks && ticks / TICKS_PER_DAY / inside,
  };
}

function pixelReading(grid: Grid, layer: Layer, raster: Raster | DailyBin, pixel: number): PixelReading {
  const reading = readingOf(productNamed(layer.product), raster.codes[pixel], layer.derivation);
  const isDay = "peakMinutes" in raster;
  const timeMs = slotsOf(layer.period).fromMs + (isDay ? raster.peakMinutes[pixel] * MINUTE_MS : 0);
  const { latitude, longitude } = grid.centreOf(pixelAt(raster.window, pixel));
  return {
    ...reading,
    latitude: Number(latitude.toFixed(5)),
    longitude: Number(longitude.toFixed(5)),
    time: reading.status === "VALUE" ? new Date(timeMs) : null,
    coverage: isDay ? raster.coveredTicks[pixel] / TICKS_PER_DAY : null,
  };
}

/** The true area of the pixels strictly above a threshold. */
export async function areaAboveKm2(archive: Archive, layer: Layer, threshold: number): Promise<number> {
  const { grid } = archive;
  const product = productNamed(layer.product);
  const leastCode = firstCodeWhere(product, layer.derivation, (value) => value > threshold);
  const { codes } = await loadField(archive, layer.period, product.field.name, grid.window);
  let areaKm2 = 0;
  for (let pixel = 0; pixel < codes.length; pixel++) {
    if (codes[pixel] < leastCode) continue;
    const { column, row } = pixelAt(grid.window, pixel);
    areaKm2 += grid.pixelAreaKm2(column, row);
  }
  return Math.round(areaKm2 * 100) / 100;
}

export async function echoTopIsLowerBound(
  archive: Archive,
  slotMs: number,
  position: Position,
): Promise<boolean | null> {
  const window = windowOfPixel(pixelOnGrid(archive.grid, position));
  const { codes } = await loadField(archive, { slotMs }, echoTopLowerBoundField.name, window);
  return codes[0] === NOT_OBSERVED_CODE ? null : codes[0] >= FIRST_VALUE_CODE;
}
