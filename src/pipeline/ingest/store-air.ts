import { saveAirField } from "../../archive/air-fields.js";
import { lockReferenceData } from "../../archive/locks.js";
import { loadProfile, saveModelPart, setLacking } from "../../archive/model-parts.js";
import { markDayTablesStale, markScansStale } from "../../archive/stale.js";
import { CLOUD_TOP_REACH_MS, ISOTHERM_REACH_MS } from "../../atmosphere/atmosphere.js";
import type { ModelField } from "../../atmosphere/model-field.js";
import { modelIsotherms } from "../../atmosphere/model-isotherms.js";
import { groupBy } from "../../collections.js";
import type { ModelContent, SatelliteContent } from "../../formats/format.js";
import { type Lattice, latticeKey } from "../../geo/lattice.js";
import { dateOf, isoTime, spanAround } from "../../time.js";
import { digest } from "../digest.js";
import type { Receipt, Upload } from "./upload.js";

export async function storeModel(upload: Upload, { fields }: ModelContent): Promise<Receipt> {
  await lockReferenceData(upload.db);
  const profiles = groupBy(fields, (field) => digest(field.runTimeMs, field.validTimeMs, latticeKey(field.lattice)));
  const notes: string[] = [];
  for (const [profileId, part] of profiles) {
    const lacking = await addToProfile(upload, profileId, part);
    if (lacking.length > 0)
      notes.push(`held for the rest of ${isoTime(part[0].validTimeMs)}, which lacks ${lacking.join("; ")}`);
  }
  return { summary: `model fields for ${listTimes(fields.map((field) => field.validTimeMs))}`, notes };
}

/** Computes the isotherms from all parts so far, and returns what they still lack. */
async function addToProfile({ db, sha256 }: Upload, id: string, part: ModelField[]): Promise<string[]> {
  const [{ runTimeMs, validTimeMs }] = part;
  await saveModelPart(db, id, sha256, part);
  const profile = await loadProfile(db, id);
  if (!profile) return [];
  const { isotherms, lacking } = modelIsotherms(profile.fields);
  await setLacking(db, id, lacking);
  if (isotherms) {
    const extent = extentOf(isotherms.lattice, isotherms.freezingLevelM, isotherms.minus20LevelM);
    await saveAirField(
      db,
      { id, kind: "ISOTHERMS", runTimeMs, validTimeMs, extent, fileHashes: profile.hashes },
      isotherms,
    );
    await markScansStale(db, spanAround(validTimeMs, ISOTHERM_REACH_MS));
    await markDayTablesStale(db, dateOf(validTimeMs));
  }
  return lacking;
}

export async function storeCloudTops({ db, sha256 }: Upload, { cloudTopsC }: SatelliteContent): Promise<Receipt> {
  await lockReferenceData(db);
  for (const { lattice, values, timeMs } of cloudTopsC) {
    const [id, extent] = [digest(sha256, timeMs), extentOf(lattice, values)];
    const times = { runTimeMs: timeMs, validTimeMs: timeMs };
    await saveAirField(db, { id, kind: "CLOUD_TOP", ...times, extent, fileHashes: [sha256] }, { lattice, values });
    await markScansStale(db, spanAround(timeMs, CLOUD_TOP_REACH_MS));
  }
  return { summary: `cloud tops for ${listTimes(cloudTopsC.map((image) => image.timeMs))}`, notes: [] };
}

function extentOf(lattice: Lattice, ...fields: Float32Array[]): string {
  const hasValue = fields.map((values) => Uint8Array.from(values, (value) => Number(Number.isFinite(value))));
  return digest(latticeKey(lattice), ...hasValue);
}

function listTimes(timesMs: readonly number[]): string {
  const sorted = timesMs.toSorted((a, b) => a - b);
  const [first, last] = [isoTime(sorted[0]), isoTime(sorted[sorted.length - 1])];
  return first === last ? first : `${first} to ${last}`;
}
