import { isWinterHailDay } from "../../atmosphere/winter-hail.js";
import { observationOf, TICKS_PER_DAY } from "../../detection/coverage.js";
import { mesh } from "../../detection/methods/mesh.js";
import { poh } from "../../detection/methods/poh.js";
import { productNamed } from "../../detection/products.js";
import type { Circle } from "../../geo/position.js";
import type { ScaleKind } from "../../render/colour-scale.js";
import type { PngStyle } from "../../render/layout.js";
import { renderMap } from "../../render/map.js";
import { renderOverlay } from "../../render/overlay.js";
import { isoTime } from "../../time.js";
import type { Archive } from "../archive.js";
import { editionOn, editionsOf } from "../editions.js";
import { dayCoverage, dayFreezingLevelM } from "./day-summary.js";
import { dayOf, type Layer, loadField, viewWindow } from "./layer.js";

export interface PngRequest {
  layer: Layer;
  style: PngStyle;
  scale: ScaleKind;
  near: Circle | null;
}

export async function drawPng(archive: Archive, { layer, style, scale, near }: PngRequest): Promise<Uint8Array> {
  const { grid, db, info, shapes } = archive;
  const product = productNamed(layer.product);
  const raster = await loadField(archive, layer.period, product.field.name, viewWindow(grid, near));
  const isPartly = (ticks: number): number => Number(observationOf(ticks / TICKS_PER_DAY) !== "OBSERVED");
  const partlyObserved = "coveredTicks" in raster ? Uint8Array.from(raster.coveredTicks.map(isPartly)) : null;
  const picture = { raster, partlyObserved, product, derivation: layer.derivation, scale, simulated: info.simulated };
  if (style === "OVERLAY") return renderOverlay(grid, picture);

  const edition = editionOn(await editionsOf(archive), dayOf(layer.period));
  const districts = edition ? (await shapes.of(db, edition)).map((district) => district.outline) : [];
  return renderMap(grid, picture, { captions: await captionsOf(archive, layer), districts });
}

async function captionsOf(archive: Archive, { period, product, derivation }: Layer): Promise<string[]> {
  const parts: string[] = [];
  if ("date" in period) {
    const coverage = await dayCoverage(archive, period.date, productNamed(product).field);
    // Rounded down, so that a day with a gap never reads 100 %.
    parts.push(`Maximum of ${period.date} (UTC)`, `coverage ${Math.floor(1000 * coverage + 1e-6) / 10} %`);
  } else {
    parts.push(`${isoTime(period.slotMs).slice(0, 16).replace("T", " ")} UTC`);
  }
  if (product === poh.name) parts.push(`${derivation.pohCurve} curve`);
  if (product === mesh.name) parts.push(`${derivation.meshFit} fit`);
  const isWinter = isWinterHailDay(await dayFreezingLevelM(archive, dayOf(period)));
  return [parts.join("  ·  "), ...(isWinter ? ["Winter hail day: the methods hold for summer hail only"] : [])];
}
