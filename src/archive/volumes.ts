import type { AssumedIsotherms } from "../atmosphere/atmosphere.js";
import type { Volume } from "../detection/volume.js";
import { decodeRecord, encodeRecord } from "../formats/storage/record.js";
import type { Db } from "./database.js";
import { assumedColumns, assumedOf, type ScanKey, scanWhere } from "./scans.js";

export interface VolumeEntry {
  sha256: string;
  startTimeMs: number;
  antennaHeightM: number;
  assumed: AssumedIsotherms | null;
}

/**
 * Stores a file's sweeps, also if retention had removed them. Assumed isotherms stay until others are given.
 * Returns the scan that the file belonged to before, which differs only if the table of sites has changed.
 */
export async function saveVolume(db: Db, key: ScanKey, entry: VolumeEntry, volume: Volume): Promise<ScanKey | null> {
  const { sha256, startTimeMs, antennaHeightM, assumed } = entry;
  const before = await db.volume.findUnique({ where: { sha256 }, select: { slot: true, radarId: true } });
  const data = {
    ...scanWhere(key),
    ...(assumed && assumedColumns(assumed)),
    startTime: new Date(startTimeMs),
    antennaHeightM,
    sweeps: encodeRecord(volume),
    keptSince: new Date(),
  };
  if (before) await db.volume.updateMany({ where: { sha256 }, data });
  else await db.volume.createMany({ data: { sha256, ...data } });
  return before && { slotMs: before.slot.getTime(), radarId: before.radarId };
}

/** In order of hash, which no order of arrival can change. */
export async function volumeEntries(db: Db, key: ScanKey): Promise<VolumeEntry[]> {
  const rows = await db.volume.findMany({ where: scanWhere(key), omit: { sweeps: true }, orderBy: { sha256: "asc" } });
  return rows.map((row) => ({
    sha256: row.sha256,
    startTimeMs: row.startTime.getTime(),
    antennaHeightM: row.antennaHeightM,
    assumed: assumedOf(row),
  }));
}

/** Those that retention has left, in order of hash. */
export async function loadVolumes(db: Db, entries: readonly VolumeEntry[]): Promise<Volume[]> {
  const where = { sha256: { in: entries.map((entry) => entry.sha256) } };
  const rows = await db.volume.findMany({ where, select: { sweeps: true }, orderBy: { sha256: "asc" } });
  return rows.flatMap(({ sweeps }) => (sweeps ? [decodeRecord<Volume>(sweeps)] : []));
}

/** Removes old sweeps, but not those with a hail core, nor those whose scan is stale or still lacks `neededField`. */
export function expireVolumes(db: Db, loadedBeforeMs: number, neededField: string): Promise<number> {
  return db.$executeRaw`
    UPDATE volume SET sweeps = NULL, kept_since = NULL
    FROM scan
    WHERE (scan.slot, scan.radar_id) = (volume.slot, volume.radar_id)
      AND volume.kept_since < ${new Date(loadedBeforeMs)}
      AND NOT scan.has_hail_core
      AND EXISTS (SELECT FROM scan_layer layer
                  WHERE (layer.slot, layer.radar_id) = (scan.slot, scan.radar_id) AND ${neededField} = ANY (layer.fields))
      AND NOT EXISTS (SELECT FROM stale_scan stale WHERE (stale.slot, stale.radar_id) = (scan.slot, scan.radar_id))`;
}
