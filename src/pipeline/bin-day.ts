import { findAirFields } from "../archive/air-fields.js";
import type { Db } from "../archive/database.js";
import {
  chunkAligned,
  deleteDayIfEmpty,
  ensureDay,
  loadDailyBin,
  replaceDailyBin,
  setFreezingLevel,
} from "../archive/days.js";
import { replaceDistrictDays } from "../archive/district-days.js";
import { type DistrictShape, listEditions } from "../archive/districts.js";
import { shareReferenceData } from "../archive/locks.js";
import { assumedIsothermsNearest, scanLayers } from "../archive/scans.js";
import { claimStaleDay } from "../archive/stale.js";
import { bestCandidates } from "../atmosphere/atmosphere.js";
import { referencePoint } from "../atmosphere/winter-hail.js";
import { SCAN_COVERS_MS } from "../detection/coverage.js";
import { type DailyBin, DailyBinner } from "../detection/daily-bin.js";
import { summariseDistrict } from "../detection/district-summary.js";
import { DAILY_FIELDS } from "../detection/products.js";
import { footprintWindow } from "../geo/footprint.js";
import { enclosingWindow, overlap, pixelCount, type Window } from "../geo/window.js";
import { HOUR_MS, type IsoDate, MINUTE_MS, spanOfDays } from "../time.js";
import { isothermsAt } from "./air.js";
import type { Archive } from "./archive.js";

// Scans are fetched this much at a time, to bound memory. Every slot length divides it.
const PAGE_MS = 6 * HOUR_MS;

/** Rebuilds the stale part of a day's bins from its scans, and then its district table and freezing level. */
export function binDay(archive: Archive, date: IsoDate): Promise<void> {
  return archive.transaction(async (db) => {
    const marks = await claimStaleDay(db, date);
    if (marks.length === 0) return;
    const window = chunkAligned(enclosingWindow(marks));
    await ensureDay(db, date);
    for (const { name } of pixelCount(window) > 0 ? DAILY_FIELDS : []) {
      await replaceDailyBin(db, date, name, await binField(archive, db, date, name, window));
    }

    await shareReferenceData(db);
    const isForAllDistricts = marks.some((mark) => pixelCount(mark) === 0);
    await tabulateDistricts(archive, db, date, isForAllDistricts ? archive.grid.window : window);
    await setFreezingLevel(db, date, await noonFreezingLevelM(archive, db, date));
    await deleteDayIfEmpty(db, date);
  });
}

async function binField({ info }: Archive, db: Db, date: IsoDate, field: string, window: Window): Promise<DailyBin> {
  const day = spanOfDays(date);
  const binner = new DailyBinner(window, day.fromMs);
  const firstSlotMs = day.fromMs - SCAN_COVERS_MS - info.slotMinutes * MINUTE_MS;
  for (let untilMs = day.fromMs; untilMs <= day.untilMs; untilMs += PAGE_MS) {
    const slots = { fromMs: Math.max(firstSlotMs, untilMs - PAGE_MS), untilMs };
    for (const layer of await scanLayers(db, field, slots, window))
      binner.add(layer.decode(), layer.slotMs, layer.startTimeMs);
  }
  return binner.bin;
}

/** Every year's boundaries get every day, so that a district has a history from before it existed. */
async function tabulateDistricts({ shapes }: Archive, db: Db, date: IsoDate, changed: Window): Promise<void> {
  const all: DistrictShape[][] = [];
  for (const edition of await listEditions(db)) all.push(await shapes.of(db, edition));
  const districts = all.flat().filter(({ footprint }) => overlap(footprintWindow(footprint), changed));
  if (districts.length === 0) return;
  const window = enclosingWindow(districts.map(({ footprint }) => footprintWindow(footprint)));
  for (const { name } of DAILY_FIELDS) {
    const bin = await loadDailyBin(db, date, name, window);
    const summaries = districts.map(({ id, footprint }) => ({ districtId: id, ...summariseDistrict(bin, footprint) }));
    await replaceDistrictDays(db, date, name, summaries);
  }
}

async function noonFreezingLevelM({ grid }: Archive, db: Db, date: IsoDate): Promise<number | null> {
  const day = spanOfDays(date);
  const noonMs = day.fromMs + 12 * HOUR_MS;
  const fields = bestCandidates(await findAirFields(db, "ISOTHERMS", day), noonMs);
  const assumed = await assumedIsothermsNearest(db, day, noonMs);
  return (await isothermsAt(db, fields, assumed, referencePoint(grid)))?.freezingLevelM ?? null;
}
