import { TICKS_PER_DAY } from "../detection/coverage.js";
import { copyDailyBin, type DailyBin, emptyDailyBin } from "../detection/daily-bin.js";
import { decodePixels, encodePixels } from "../formats/storage/pixels.js";
import { highestCode, NOT_OBSERVED_CODE } from "../geo/raster.js";
import { type Window, windowBetween } from "../geo/window.js";
import type { IsoDate, TimeSpan } from "../time.js";
import { type Db, fromDbDate, toDbDate, within } from "./database.js";
import type { Prisma } from "./generated/client.js";

/** Part of the archive's format. */
const CHUNK_SIDE = 128;

export interface Day {
  date: IsoDate;
  freezingLevelM: number | null;
}

export async function ensureDay(db: Db, date: IsoDate): Promise<void> {
  await db.day.createMany({ data: { date: toDbDate(date) }, skipDuplicates: true });
}

/** The archive lists only days that something covered. */
export async function deleteDayIfEmpty(db: Db, date: IsoDate): Promise<void> {
  await db.day.deleteMany({ where: { date: toDbDate(date), chunks: { none: {} } } });
}

export async function setFreezingLevel(db: Db, date: IsoDate, freezingLevelM: number | null): Promise<void> {
  await db.day.updateMany({ where: { date: toDbDate(date) }, data: { freezingLevelM } });
}

export async function listDays(db: Db, span: TimeSpan, order: "asc" | "desc" = "asc", limit?: number): Promise<Day[]> {
  const rows = await db.day.findMany({ where: { date: within(span) }, orderBy: { date: order }, take: limit });
  return rows.map((row) => ({ ...row, date: fromDbDate(row.date) }));
}

export function countDays(db: Db, span: TimeSpan): Promise<number> {
  return db.day.count({ where: { date: within(span) } });
}

/** The smallest window of whole chunks that encloses another. */
export function chunkAligned({ left, top, columns, rows }: Window): Window {
  const down = (pixel: number): number => Math.floor(pixel / CHUNK_SIDE) * CHUNK_SIDE;
  const up = (pixel: number): number => Math.ceil(pixel / CHUNK_SIDE) * CHUNK_SIDE;
  return windowBetween(down(left), down(top), up(left + columns), up(top + rows));
}

function chunksOver(date: IsoDate, field: string, window: Window): Prisma.DayChunkWhereInput {
  const { left, top, columns, rows } = chunkAligned(window);
  return { date: toDbDate(date), field, left: { gte: left, lt: left + columns }, top: { gte: top, lt: top + rows } };
}

function chunkWindow(left: number, top: number): Window {
  return { left, top, columns: CHUNK_SIDE, rows: CHUNK_SIDE };
}

/** The bin's window must be chunk-aligned. */
export async function replaceDailyBin(db: Db, date: IsoDate, field: string, bin: DailyBin): Promise<void> {
  const data: Prisma.DayChunkCreateManyInput[] = [];
  for (let top = bin.window.top; top < bin.window.top + bin.window.rows; top += CHUNK_SIDE) {
    for (let left = bin.window.left; left < bin.window.left + bin.window.columns; left += CHUNK_SIDE) {
      const chunk = copyDailyBin(bin, emptyDailyBin(chunkWindow(left, top)));
      const figures = figuresOf(chunk);
      if (figures.coveredPixels === 0) continue;
      const [codes, peakMinutes, coveredTicks] = [chunk.codes, chunk.peakMinutes, chunk.coveredTicks].map(encodePixels);
      data.push({ date: toDbDate(date), field, left, top, ...figures, codes, peakMinutes, coveredTicks });
    }
  }
  await db.dayChunk.deleteMany({ where: chunksOver(date, field, bin.window) });
  await db.dayChunk.createMany({ data });
}

function figuresOf({ codes, coveredTicks }: DailyBin): { maxCode: number; coveredPixels: number; totalTicks: number } {
  let [coveredPixels, totalTicks] = [0, 0];
  for (let pixel = 0; pixel < coveredTicks.length; pixel++) {
    if (coveredTicks[pixel] > 0) coveredPixels++;
    totalTicks += coveredTicks[pixel];
  }
  return { maxCode: highestCode(codes), coveredPixels, totalTicks };
}

/** Decodes only the chunks that touch the window and reach `leastCode`. The rest reads as not observed. */
export async function loadDailyBin(
  db: Db,
  date: IsoDate,
  field: string,
  window: Window,
  leastCode = NOT_OBSERVED_CODE,
): Promise<DailyBin> {
  const rows = await db.dayChunk.findMany({
    where: { ...chunksOver(date, field, window), maxCode: { gte: leastCode } },
  });
  const bin = emptyDailyBin(window);
  for (const row of rows) {
    const [codes, peakMinutes, coveredTicks] = [row.codes, row.peakMinutes, row.coveredTicks].map((encoded) =>
      decodePixels(encoded, CHUNK_SIDE ** 2),
    );
    copyDailyBin({ window: chunkWindow(row.left, row.top), codes, peakMinutes, coveredTicks }, bin);
  }
  return bin;
}

export interface FieldTotals {
  field: string;
  isObserved: boolean;
  coveredPixels: number;
  /** The sum of its pixels' coverage. */
  totalCoverage: number;
}

export async function dayTotals(db: Db, date: IsoDate): Promise<FieldTotals[]> {
  const rows = await db.$queryRaw<{ field: string; maxCode: number; pixels: number; ticks: number }[]>`
    SELECT field, max(max_code) AS "maxCode", sum(covered_pixels)::float8 AS pixels, sum(total_ticks)::float8 AS ticks
    FROM day_chunk WHERE date = ${date}::date GROUP BY field`;
  return rows.map(({ field, maxCode, pixels, ticks }) => ({
    field,
    isObserved: maxCode > NOT_OBSERVED_CODE,
    coveredPixels: pixels,
    totalCoverage: ticks / TICKS_PER_DAY,
  }));
}
