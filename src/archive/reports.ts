import type { Report } from "../formats/format.js";
import type { TimeSpan } from "../time.js";
import { type Db, fromDbDate, toDbDate, within } from "./database.js";

export interface ArchivedReport extends Report {
  sha256: string;
}

/** A file that comes again may have been read with another order of day and month. */
export async function replaceReports(db: Db, sha256: string, reports: readonly Report[]): Promise<void> {
  await db.report.deleteMany({ where: { sha256 } });
  await db.report.createMany({
    data: reports.map(({ line, date, districtCode, position }) => ({
      sha256,
      line,
      date: toDbDate(date),
      districtCode,
      ...position,
    })),
  });
}

export async function findReports(db: Db, days: TimeSpan): Promise<ArchivedReport[]> {
  const rows = await db.report.findMany({ where: { date: within(days) } });
  return rows.map(({ date, latitude, longitude, ...plain }) => ({
    ...plain,
    date: fromDbDate(date),
    position: latitude === null || longitude === null ? null : { latitude, longitude },
  }));
}
