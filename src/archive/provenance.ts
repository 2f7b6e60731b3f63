import type { AssumedIsotherms } from "../atmosphere/atmosphere.js";
import type { MethodSettings } from "../detection/settings.js";
import type { TimeSpan } from "../time.js";
import { type Db, within } from "./database.js";

// What the scans of a span of time were computed from.

export async function sourceHashes(db: Db, slots: TimeSpan): Promise<string[]> {
  const { gte, lt } = within(slots);
  const rows = await db.$queryRaw<{ hash: string }[]>`
    WITH scans AS (SELECT volume_hashes, air_field_ids FROM scan WHERE slot >= ${gte} AND slot < ${lt})
    SELECT unnest(volume_hashes) AS hash FROM scans
    UNION SELECT unnest(file_hashes) FROM air_field WHERE id IN (SELECT unnest(air_field_ids) FROM scans)`;
  return rows.map((row) => row.hash);
}

export async function modelRunsMs(db: Db, slots: TimeSpan): Promise<number[]> {
  const { gte, lt } = within(slots);
  const rows = await db.$queryRaw<{ run: Date }[]>`
    SELECT DISTINCT run_time AS run FROM air_field
    WHERE kind = 'ISOTHERMS' AND id IN (SELECT unnest(air_field_ids) FROM scan WHERE slot >= ${gte} AND slot < ${lt})
    ORDER BY run`;
  return rows.map((row) => row.run.getTime());
}

export interface Methods {
  version: number;
  settings: MethodSettings;
}

export function methodsUsed(db: Db, slots: TimeSpan): Promise<Methods[]> {
  const { gte, lt } = within(slots);
  return db.$queryRaw<Methods[]>`
    SELECT DISTINCT methods_version AS version, method_settings AS settings
    FROM scan WHERE slot >= ${gte} AND slot < ${lt} ORDER BY version, settings`;
}

export function assumedIsothermsUsed(db: Db, slots: TimeSpan): Promise<AssumedIsotherms[]> {
  const { gte, lt } = within(slots);
  return db.$queryRaw<AssumedIsotherms[]>`
    SELECT DISTINCT assumed_freezing_level_m AS "freezingLevelM", assumed_minus20_level_m AS "minus20LevelM"
    FROM scan WHERE slot >= ${gte} AND slot < ${lt} AND assumed_freezing_level_m IS NOT NULL ORDER BY 1, 2`;
}
