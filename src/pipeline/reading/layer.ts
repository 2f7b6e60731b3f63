import { loadDailyBin } from "../../archive/days.js";
import { scanLayers } from "../../archive/scans.js";
import type { DailyBin } from "../../detection/daily-bin.js";
import type { Derivation } from "../../detection/product.js";
import { InputError } from "../../errors.js";
import type { Grid } from "../../geo/grid.js";
import type { Circle, Position } from "../../geo/position.js";
import { composite, type Raster } from "../../geo/raster.js";
import { enclosingWindow, type Pixel, type Window, windowOfPixel } from "../../geo/window.js";
import { dateOf, type IsoDate, spanAround, spanOfDays, type TimeSpan } from "../../time.js";
import type { Archive } from "../archive.js";

/** A frame or a day. */
export type Period = { slotMs: number } | { date: IsoDate };

/** One product of one period. Plain data, so that it can go to a worker thread. */
export interface Layer {
  period: Period;
  product: string;
  derivation: Derivation;
}

export function slotsOf(period: Period): TimeSpan {
  return "date" in period ? spanOfDays(period.date) : spanAround(period.slotMs);
}

export function dayOf(period: Period): IsoDate {
  return "date" in period ? period.date : dateOf(period.slotMs);
}

/** A frame is composed from its radars' scans on reading, so that a late radar rewrites nothing. */
export async function loadField(
  { db }: Archive,
  period: Period,
  field: string,
  window: Window,
): Promise<Raster | DailyBin> {
  if ("date" in period) return loadDailyBin(db, period.date, field, window);
  const layers = await scanLayers(db, field, slotsOf(period), window);
  return composite(
    layers.map((layer) => layer.decode()),
    window,
  );
}

export function pixelOnGrid(grid: Grid, position: Position): Pixel {
  const pixel = grid.pixelHolding(position);
  if (pixel) return pixel;
  throw new InputError(`latitude ${position.latitude}, longitude ${position.longitude} is off the grid (${grid.name})`);
}

/** The whole grid, or the part around a place on it. */
export function viewWindow(grid: Grid, near: Circle | null): Window {
  return near ? enclosingWindow([windowOfPixel(pixelOnGrid(grid, near)), grid.windowAround(near)]) : grid.window;
}
