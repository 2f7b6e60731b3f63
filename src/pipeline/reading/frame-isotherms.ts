import { findAirFields } from "../../archive/air-fields.js";
import { listFiles } from "../../archive/files.js";
import { findScans } from "../../archive/scans.js";
import { bestCandidates, ISOTHERM_REACH_MS } from "../../atmosphere/atmosphere.js";
import type { Position } from "../../geo/position.js";
import { isoTime, spanAround } from "../../time.js";
import { isothermsAt } from "../air.js";
import type { Archive } from "../archive.js";
import { pixelOnGrid } from "./layer.js";

export interface FrameIsotherms {
  freezingLevelM: number;
  minus20LevelM: number | null;
  source: string;
  modelRun: Date | null;
  validTime: Date | null;
}

/** The heights that a frame's products were computed with, whatever has been loaded or set since. */
export async function frameIsotherms(
  { db, grid }: Archive,
  slotMs: number,
  position: Position,
): Promise<FrameIsotherms | null> {
  pixelOnGrid(grid, position);
  const scans = await findScans(db, spanAround(slotMs));
  const nearby = await findAirFields(db, "ISOTHERMS", spanAround(slotMs, ISOTHERM_REACH_MS));
  const used = nearby.filter(({ id }) => scans.some((scan) => scan.airFieldIds.includes(id)));
  const assumed = scans.find((scan) => scan.assumed)?.assumed ?? null;
  const point = await isothermsAt(db, bestCandidates(used, slotMs), assumed, position);
  if (!point) return null;
  const { field, ...heights } = point;
  if (!field) return { ...heights, source: "HAGEL_ISOTHERMS", modelRun: null, validTime: null };
  const [first, ...others] = await listFiles(db, { hashes: field.fileHashes });
  const files = others.length > 0 ? `${first.name} and ${others.length} more` : first.name;
  const source = `model run ${isoTime(field.runTimeMs)}, valid ${isoTime(field.validTimeMs)} (${files})`;
  return { ...heights, source, modelRun: new Date(field.runTimeMs), validTime: new Date(field.validTimeMs) };
}
