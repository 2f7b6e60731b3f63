import DataLoader from "dataloader";
import { listDays } from "../archive/days.js";
import { findDistrictDays, NEVER_COVERED } from "../archive/district-days.js";
import { type ArchivedRadar, listRadars } from "../archive/radars.js";
import { isWinterHailDay } from "../atmosphere/winter-hail.js";
import { cached, groupBy, unique } from "../collections.js";
import type { DistrictSummary } from "../detection/district-summary.js";
import type { Field } from "../detection/product.js";
import type { Archive } from "../pipeline/archive.js";
import { type MissingProduct, missingProducts } from "../pipeline/reading/availability.js";
import { dayCoverage } from "../pipeline/reading/day-summary.js";
import type { Period } from "../pipeline/reading/layer.js";
import type { RunTask } from "../pipeline/workers/tasks.js";
import { type IsoDate, spanOfDays, type TimeSpan } from "../time.js";

export interface Services {
  archive: Archive;
  run: RunTask;
}

interface SummaryKey {
  districtId: number;
  date: IsoDate;
  field: string;
}

/** One request's view of the archive. Its look-ups are batched or remembered, so that a list costs few queries. */
export interface Context extends Services {
  baseUrl: string;
  summary(key: SummaryKey): Promise<DistrictSummary>;
  freezingLevelM(date: IsoDate): Promise<number | null>;
  winterHail(date: IsoDate): Promise<boolean | null>;
  missing(period: Period): Promise<MissingProduct[]>;
  dayCoverage(date: IsoDate, field: Field): Promise<number>;
  radars(): Promise<ArchivedRadar[]>;
}

export function createContext(services: Services, baseUrl: string): Context {
  const { archive } = services;
  const summaries = new DataLoader((keys: readonly SummaryKey[]) => loadSummaries(archive, keys), {
    cacheKeyFn: summaryKey,
  });
  const freezingLevels = new DataLoader(async (dates: readonly IsoDate[]) => {
    const days = new Map((await listDays(archive.db, spanOver(dates))).map((day) => [day.date, day.freezingLevelM]));
    return dates.map((date) => days.get(date) ?? null);
  });
  const missing = new Map<string, Promise<MissingProduct[]>>();
  const coverages = new Map<string, Promise<number>>();
  let radars: Promise<ArchivedRadar[]> | undefined;
  return {
    ...services,
    baseUrl,
    summary: (key) => summaries.load(key),
    freezingLevelM: (date) => freezingLevels.load(date),
    winterHail: async (date) => isWinterHailDay(await freezingLevels.load(date)),
    missing: (period) => cached(missing, JSON.stringify(period), () => missingProducts(archive, period)),
    dayCoverage: (date, field) => cached(coverages, `${date} ${field.name}`, () => dayCoverage(archive, date, field)),
    radars: () => (radars ??= listRadars(archive.db)),
  };
}

function summaryKey({ districtId, date, field }: SummaryKey): string {
  return `${districtId} ${date} ${field}`;
}

function spanOver(dates: readonly IsoDate[]): TimeSpan {
  const sorted = dates.toSorted();
  return spanOfDays(sorted[0], sorted[sorted.length - 1]);
}

async function loadSummaries({ db }: Archive, keys: readonly SummaryKey[]): Promise<DistrictSummary[]> {
  const found = new Map<string, DistrictSummary>();
  for (const [field, same] of groupBy(keys, (key) => key.field)) {
    const ids = unique(same.map((key) => key.districtId));
    const rows = await findDistrictDays(db, field, ids, spanOver(same.map((key) => key.date)));
    for (const row of rows) found.set(summaryKey({ ...row, field }), row);
  }
  return keys.map((key) => found.get(summaryKey(key)) ?? NEVER_COVERED);
}
