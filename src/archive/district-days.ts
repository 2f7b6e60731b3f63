import type { DistrictSummary } from "../detection/district-summary.js";
import { NOT_OBSERVED_CODE } from "../geo/raster.js";
import type { IsoDate, TimeSpan } from "../time.js";
import { type Db, within } from "./database.js";

export interface DistrictDay extends DistrictSummary {
  districtId: number;
  date: IsoDate;
}

/** What a missing row means. */
export const NEVER_COVERED: DistrictSummary = {
  maxCode: NOT_OBSERVED_CODE,
  peakMinute: null,
  coverage: 0,
  observation: "NOT_OBSERVED",
};

// Raw SQL throughout: these are thousands of small rows, for which Prisma's query builder is many times slower.

export async function replaceDistrictDays(
  db: Db,
  date: IsoDate,
  field: string,
  summaries: readonly (DistrictSummary & { districtId: number })[],
): Promise<void> {
  const ids = summaries.map((summary) => summary.districtId);
  const covered = JSON.stringify(summaries.filter((summary) => summary.coverage > 0));
  await db.$executeRaw`
    DELETE FROM district_day WHERE date = ${date}::date AND field = ${field} AND district_id = ANY (${ids}::int[])`;
  await db.$executeRaw`
    INSERT INTO district_day (date, field, district_id, max_code, peak_minute, coverage, observation)
    SELECT ${date}::date, ${field}, * FROM json_to_recordset(${covered}::json)
      AS ("districtId" int, "maxCode" int, "peakMinute" smallint, coverage float8, observation observation)`;
}

/** In order of date. */
export function findDistrictDays(
  db: Db,
  field: string,
  ids: readonly number[],
  days: TimeSpan,
): Promise<DistrictDay[]> {
  const { gte, lt } = within(days);
  return db.$queryRaw<DistrictDay[]>`
    SELECT district_id AS "districtId", to_char(date, 'YYYY-MM-DD') AS date, max_code AS "maxCode",
           peak_minute AS "peakMinute", coverage, observation::text
    FROM district_day
    WHERE district_id = ANY (${ids}::int[]) AND field = ${field} AND date >= ${gte}::date AND date < ${lt}::date
    ORDER BY district_day.date`;
}
