import type { AssumedIsotherms } from "../atmosphere/atmosphere.js";
import { groupBy, unique } from "../collections.js";
import type { MethodSettings } from "../detection/settings.js";
import { decodePixels, encodePixels } from "../formats/storage/pixels.js";
import type { Raster } from "../geo/raster.js";
import { pixelCount, type Window, windowOf } from "../geo/window.js";
import type { TimeSpan } from "../time.js";
import { type Db, within } from "./database.js";

export interface ScanKey {
  slotMs: number;
  radarId: string;
}

export interface ScanSources {
  volumeHashes: string[];
  airFieldIds: string[];
  assumed: AssumedIsotherms | null;
  methodsVersion: number;
  methodSettings: MethodSettings;
}

export interface NewScan extends ScanKey, ScanSources {
  startTimeMs: number;
  window: Window;
  hasHailCore: boolean;
  fingerprint: string;
}

export interface Scan extends ScanKey {
  window: Window;
  fields: string[];
  airFieldIds: string[];
  assumed: AssumedIsotherms | null;
  fingerprint: string;
}

interface AssumedColumns {
  assumedFreezingLevelM: number | null;
  assumedMinus20LevelM: number | null;
}

export function scanWhere({ slotMs, radarId }: ScanKey): { slot: Date; radarId: string } {
  return { slot: new Date(slotMs), radarId };
}

export function assumedColumns(assumed: AssumedIsotherms | null): AssumedColumns {
  return {
    assumedFreezingLevelM: assumed?.freezingLevelM ?? null,
    assumedMinus20LevelM: assumed?.minus20LevelM ?? null,
  };
}

export function assumedOf(row: AssumedColumns): AssumedIsotherms | null {
  const { assumedFreezingLevelM: freezingLevelM, assumedMinus20LevelM: minus20LevelM } = row;
  return freezingLevelM === null || minus20LevelM === null ? null : { freezingLevelM, minus20LevelM };
}

export async function deleteScan(db: Db, key: ScanKey): Promise<void> {
  await db.scan.deleteMany({ where: scanWhere(key) });
}

/** Every raster must be on the scan's window. */
export async function replaceScan(db: Db, scan: NewScan, rasters: ReadonlyMap<string, Raster>): Promise<void> {
  const { slotMs, radarId, startTimeMs, window, assumed, methodSettings, ...plain } = scan;
  const where = scanWhere({ slotMs, radarId });
  const encoded = [...rasters].map(([field, { codes }]) => ({ field, pixels: encodePixels(codes) }));
  const layers = [...groupBy(encoded, ({ pixels }) => Buffer.from(pixels).toString("latin1")).values()];
  await deleteScan(db, scan);
  await db.scan.createMany({
    data: {
      ...where,
      ...plain,
      ...windowOf(window),
      ...assumedColumns(assumed),
      startTime: new Date(startTimeMs),
      methodSettings: { ...methodSettings },
    },
  });
  await db.scanLayer.createMany({
    data: layers.map((same, number) => ({
      ...where,
      number,
      fields: same.map(({ field }) => field),
      pixels: same[0].pixels,
    })),
  });
}

/** In order of slot and radar. */
export async function findScans(db: Db, slots: TimeSpan, radarId?: string): Promise<Scan[]> {
  const rows = await db.scan.findMany({
    where: { slot: within(slots), radarId },
    include: { layers: { select: { fields: true } } },
    orderBy: [{ slot: "asc" }, { radarId: "asc" }],
  });
  return rows.map((row) => ({
    slotMs: row.slot.getTime(),
    radarId: row.radarId,
    window: windowOf(row),
    fields: unique(row.layers.flatMap((layer) => layer.fields)),
    airFieldIds: row.airFieldIds,
    assumed: assumedOf(row),
    fingerprint: row.fingerprint,
  }));
}

export interface ScanLayer extends ScanKey {
  startTimeMs: number;
  /** Decoded on demand, so that many layers can be in hand at once. */
  decode(): Raster;
}

interface LayerRow extends Window {
  slot: Date;
  radarId: string;
  startTime: Date;
  pixels: Uint8Array;
}

/** One field of the scans that touch a window, in order of start time. */
export async function scanLayers(db: Db, field: string, slots: TimeSpan, window: Window): Promise<ScanLayer[]> {
  const { gte, lt } = within(slots);
  // One statement, so that a scan's window and its pixels are of the same version.
  const rows = await db.$queryRaw<LayerRow[]>`
    SELECT slot, radar_id AS "radarId", start_time AS "startTime", pixels,
           window_left AS left, window_top AS top, window_columns AS columns, window_rows AS rows
    FROM scan JOIN scan_layer USING (slot, radar_id)
    WHERE slot >= ${gte} AND slot < ${lt} AND ${field} = ANY (fields)
      AND window_left < ${window.left + window.columns} AND window_left + window_columns > ${window.left}
      AND window_top < ${window.top + window.rows} AND window_top + window_rows > ${window.top}
    ORDER BY start_time`;
  return rows.map((row) => ({
    slotMs: row.slot.getTime(),
    radarId: row.radarId,
    startTimeMs: row.startTime.getTime(),
    decode: () => ({ window: windowOf(row), codes: decodePixels(row.pixels, pixelCount(row)) }),
  }));
}

/** The slots that have a frame. */
export async function listSlots(db: Db, slots: TimeSpan, order: "asc" | "desc", limit: number): Promise<number[]> {
  const rows = await db.scan.groupBy({
    by: ["slot"],
    where: { slot: within(slots) },
    orderBy: { slot: order },
    take: limit,
  });
  return rows.map((row) => row.slot.getTime());
}

export async function countSlots(db: Db, slots: TimeSpan): Promise<number> {
  const { gte, lt } = within(slots);
  const [{ count }] = await db.$queryRaw<[{ count: number }]>`
    SELECT count(DISTINCT slot)::int AS count FROM scan WHERE slot >= ${gte} AND slot < ${lt}`;
  return count;
}

export async function assumedIsothermsNearest(
  db: Db,
  slots: TimeSpan,
  timeMs: number,
): Promise<AssumedIsotherms | null> {
  const rows = await db.scan.findMany({
    where: { slot: within(slots), assumedFreezingLevelM: { not: null } },
    select: { slot: true, assumedFreezingLevelM: true, assumedMinus20LevelM: true },
    orderBy: [{ slot: "asc" }, { radarId: "asc" }],
  });
  const nearest = rows.sort((a, b) => Math.abs(a.slot.getTime() - timeMs) - Math.abs(b.slot.getTime() - timeMs)).at(0);
  return nearest ? assumedOf(nearest) : null;
}
