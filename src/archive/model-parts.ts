import type { ModelField } from "../atmosphere/model-field.js";
import { decodeRecord, encodeRecord } from "../formats/storage/record.js";
import type { Db } from "./database.js";

/** Stores what one file holds of a profile, also if retention had removed it. */
export async function saveModelPart(db: Db, profileId: string, sha256: string, fields: ModelField[]): Promise<void> {
  const data = { fields: encodeRecord(fields), keptSince: new Date() };
  await db.modelProfile.createMany({ data: { id: profileId, lacking: [] }, skipDuplicates: true });
  await db.modelPart.deleteMany({ where: { profileId, sha256 } });
  await db.modelPart.createMany({ data: { profileId, sha256, ...data } });
}

/** In order of hash. Null if retention has removed a part, which it does only to a profile that was whole. */
export async function loadProfile(
  db: Db,
  profileId: string,
): Promise<{ fields: ModelField[]; hashes: string[] } | null> {
  const parts = await db.modelPart.findMany({ where: { profileId }, orderBy: { sha256: "asc" } });
  if (parts.some((part) => !part.fields)) return null;
  const fields = parts.flatMap((part) => (part.fields ? decodeRecord<ModelField[]>(part.fields) : []));
  return { fields, hashes: parts.map((part) => part.sha256) };
}

export async function setLacking(db: Db, profileId: string, lacking: string[]): Promise<void> {
  await db.modelProfile.updateMany({ where: { id: profileId }, data: { lacking } });
}

/** Removes the old levels of whole profiles. Their isotherm heights stay. */
export async function expireModelParts(db: Db, loadedBeforeMs: number): Promise<number> {
  const where = { keptSince: { lt: new Date(loadedBeforeMs) }, profile: { lacking: { isEmpty: true } } };
  return (await db.modelPart.updateMany({ where, data: { fields: null, keptSince: null } })).count;
}
