import { shareReferenceData } from "../../archive/locks.js";
import { recordRadar } from "../../archive/radars.js";
import { markScanStale } from "../../archive/stale.js";
import { saveVolume } from "../../archive/volumes.js";
import { InputError } from "../../errors.js";
import type { RadarContent } from "../../formats/format.js";
import { pixelCount } from "../../geo/window.js";
import { isoTime, slotOf } from "../../time.js";
import type { Receipt, Upload } from "./upload.js";

export async function storeVolume(
  { archive, db, sha256 }: Upload,
  { volume, startTimeMs }: RadarContent,
): Promise<Receipt> {
  const { grid, info, settings } = archive;
  const { radar } = volume;
  const { rangeKm } = settings.methods;
  if (pixelCount(grid.windowAround({ ...radar, radiusKm: rangeKm })) === 0) {
    throw new InputError(
      `the radar is out of range of the archive's grid (${grid.name}); load it into a new HAGEL_HOME with ` +
        `HAGEL_GRID=around:${radar.latitude.toFixed(3)},${radar.longitude.toFixed(3)},${rangeKm}`,
    );
  }
  const key = { radarId: radar.id, slotMs: slotOf(startTimeMs, info.slotMinutes) };
  const entry = { sha256, startTimeMs, antennaHeightM: radar.antennaHeightM, assumed: settings.isotherms };
  await shareReferenceData(db);
  await recordRadar(db, radar, startTimeMs, sha256);
  const formerKey = await saveVolume(db, key, entry, volume);
  await markScanStale(db, key);
  if (formerKey) await markScanStale(db, formerKey);
  return { summary: `${radar.name} at ${isoTime(startTimeMs)}, ${volume.sweeps.length} sweep(s)`, notes: [] };
}
