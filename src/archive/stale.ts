// The to-do lists. A step claims the marks that it can see and reads its inputs afterwards, all in one transaction.
// So a crash brings the marks back, and a mark made meanwhile stays for another run.
import { EMPTY_WINDOW, type Window, windowOf } from "../geo/window.js";
import type { IsoDate, TimeSpan } from "../time.js";
import { type Db, fromDbDate, toDbDate, within } from "./database.js";
import { lockName } from "./locks.js";
import { type ScanKey, scanWhere } from "./scans.js";

export async function markScanStale(db: Db, key: ScanKey): Promise<void> {
  await db.staleScan.createMany({ data: scanWhere(key) });
}

export async function markScansStale(db: Db, slots: TimeSpan): Promise<void> {
  const { gte, lt } = within(slots);
  await db.$executeRaw`
    INSERT INTO stale_scan (slot, radar_id)
    SELECT DISTINCT slot, radar_id FROM volume WHERE slot >= ${gte} AND slot < ${lt} AND sweeps IS NOT NULL`;
}

/** Newest first, so that live data does not wait for a backlog. */
export async function staleScans(db: Db, limit?: number): Promise<ScanKey[]> {
  const orderBy = [{ slot: "desc" as const }, { radarId: "asc" as const }];
  const rows = await db.staleScan.groupBy({ by: ["slot", "radarId"], orderBy, take: limit });
  return rows.map(({ slot, radarId }) => ({ slotMs: slot.getTime(), radarId }));
}

/** False if another worker has done the work meanwhile. */
export async function claimStaleScan(db: Db, key: ScanKey): Promise<boolean> {
  await lockName(db, `scan ${key.radarId} ${key.slotMs}`);
  return (await db.staleScan.deleteMany({ where: scanWhere(key) })).count > 0;
}

export async function markDayStale(db: Db, date: IsoDate, window: Window): Promise<void> {
  await db.staleDay.createMany({ data: { date: toDbDate(date), ...windowOf(window) } });
}

/** Asks for the district table and the freezing level of one archived day, or of all. */
export async function markDayTablesStale(db: Db, date?: IsoDate): Promise<void> {
  const days = await db.day.findMany({ where: { date: date && toDbDate(date) }, select: { date: true } });
  await db.staleDay.createMany({ data: days.map((day) => ({ ...day, ...EMPTY_WINDOW })) });
}

export async function staleDays(db: Db, limit?: number): Promise<IsoDate[]> {
  const rows = await db.staleDay.groupBy({ by: ["date"], orderBy: { date: "desc" }, take: limit });
  return rows.map((row) => fromDbDate(row.date));
}

/** The windows that were marked; none if another worker has done the work meanwhile. */
export async function claimStaleDay(db: Db, date: IsoDate): Promise<Window[]> {
  await lockName(db, `day ${date}`);
  return db.$queryRaw<Window[]>`
    DELETE FROM stale_day WHERE date = ${date}::date
    RETURNING window_left AS left, window_top AS top, window_columns AS columns, window_rows AS rows`;
}

/** Whether accepted files have yet to reach the daily bins of these days. */
export async function hasStaleWork(db: Db, days: TimeSpan): Promise<boolean> {
  // Scans first: one that is built between the two questions leaves a mark on its day.
  if (await db.staleScan.findFirst({ where: { slot: within(days) } })) return true;
  return (await db.staleDay.findFirst({ where: { date: within(days) } })) !== null;
}
