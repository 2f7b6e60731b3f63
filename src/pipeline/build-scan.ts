import type { Db } from "../archive/database.js";
import { deleteScan, findScans, replaceScan, type Scan, type ScanKey, scanLayers } from "../archive/scans.js";
import { claimStaleScan, markDayStale } from "../archive/stale.js";
import { loadVolumes, volumeEntries } from "../archive/volumes.js";
import { unique } from "../collections.js";
import { SCAN_COVERS_MS } from "../detection/coverage.js";
import { detect } from "../detection/detect.js";
import { echoTopField } from "../detection/methods/echo-top.js";
import { METHODS_VERSION } from "../detection/settings.js";
import { mergeVolumes } from "../detection/volume.js";
import { composite, FIRST_VALUE_CODE, highestCode, type Raster } from "../geo/raster.js";
import { enclosingWindow, type Window } from "../geo/window.js";
import { dateOf, MINUTE_MS, spanAround } from "../time.js";
import { chooseAir, loadAtmosphere } from "./air.js";
import type { Archive } from "./archive.js";
import { digest } from "./digest.js";

/** Computes one radar's products for one slot from all that the archive now holds, whatever was there before. */
export function buildScan(archive: Archive, key: ScanKey): Promise<void> {
  return archive.transaction(async (db) => {
    if (!(await claimStaleScan(db, key))) return;
    const changed = await rebuild(archive, db, key);
    if (!changed) return;
    // A scan late in the day also covers the first minutes of the next.
    const lastCoveredMs = key.slotMs + archive.info.slotMinutes * MINUTE_MS + SCAN_COVERS_MS - 1;
    for (const date of unique([dateOf(key.slotMs), dateOf(lastCoveredMs)])) await markDayStale(db, date, changed);
  });
}

/** Returns the window in which pixels may have changed, or null if none did. */
async function rebuild({ grid, settings }: Archive, db: Db, key: ScanKey): Promise<Window | null> {
  const former = (await findScans(db, spanAround(key.slotMs), key.radarId)).at(0);
  const entries = await volumeEntries(db, key);
  if (entries.length === 0) {
    await deleteScan(db, key);
    return former?.window ?? null;
  }

  const air = await chooseAir(db, key.slotMs);
  const airFields = [...air.isotherms, ...air.cloudTops];
  const assumed = entries.find((entry) => entry.assumed)?.assumed ?? null;
  const fingerprint = digest(
    entries,
    airFields.map(({ id, fileHashes }) => [id, fileHashes]),
    METHODS_VERSION,
    settings.methods,
  );
  const volumes = fingerprint === former?.fingerprint ? [] : await loadVolumes(db, entries);
  if (volumes.length === 0) return null;

  const atmosphere = await loadAtmosphere(db, air, assumed);
  const detected = detect({ volume: mergeVolumes(volumes), atmosphere, grid, settings: settings.methods });
  const rasters = former && volumes.length < entries.length ? await withFormerPixels(db, former, detected) : detected;
  const window = enclosingWindow([...rasters.values()].map((raster) => raster.window));
  const tops = rasters.get(echoTopField.name);
  const scan = {
    ...key,
    startTimeMs: Math.min(...entries.map((entry) => entry.startTimeMs)),
    window,
    hasHailCore: tops !== undefined && highestCode(tops.codes) >= FIRST_VALUE_CODE,
    volumeHashes: entries.map((entry) => entry.sha256),
    airFieldIds: airFields.map((field) => field.id),
    assumed,
    methodsVersion: METHODS_VERSION,
    methodSettings: settings.methods,
    fingerprint,
  };
  await replaceScan(db, scan, rasters);
  return enclosingWindow([window, former?.window ?? window]);
}

/** Retention has removed some of the scan's sweeps, so what they showed is kept and only added to. */
async function withFormerPixels(db: Db, former: Scan, detected: Map<string, Raster>): Promise<Map<string, Raster>> {
  const window = enclosingWindow([former.window, ...[...detected.values()].map((raster) => raster.window)]);
  const rasters = new Map<string, Raster>();
  for (const field of unique([...detected.keys(), ...former.fields])) {
    const layers = await scanLayers(db, field, spanAround(former.slotMs), former.window);
    const kept = layers.filter((layer) => layer.radarId === former.radarId).map((layer) => layer.decode());
    rasters.set(field, composite([...kept, detected.get(field) ?? []].flat(), window));
  }
  return rasters;
}
