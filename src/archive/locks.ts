import type { Db } from "./database.js";

const REFERENCE_DATA = "reference data";

/** Waits until no other transaction holds the name, and holds it until this one ends. */
export async function lockName(db: Db, name: string): Promise<void> {
  await db.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${name}, 0))`;
}

/**
 * A change to temperatures or districts marks the volumes and days that it can see as stale. This lock and
 * `shareReferenceData` make sure that a volume or day is either seen by the change, or itself sees the change.
 */
export function lockReferenceData(db: Db): Promise<void> {
  return lockName(db, REFERENCE_DATA);
}

export async function shareReferenceData(db: Db): Promise<void> {
  await db.$executeRaw`SELECT pg_advisory_xact_lock_shared(hashtextextended(${REFERENCE_DATA}, 0))`;
}
