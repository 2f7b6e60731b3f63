import { type Day, listDays, loadDailyBin } from "../archive/days.js";
import { findDistrictDays } from "../archive/district-days.js";
import type { DistrictShape } from "../archive/districts.js";
import { findReports } from "../archive/reports.js";
import { isWinterHailDay } from "../atmosphere/winter-hail.js";
import { groupBy, unique } from "../collections.js";
import { type Derivation, firstCodeWhere } from "../detection/product.js";
import { productNamed } from "../detection/products.js";
import { InputError } from "../errors.js";
import { NOT_OBSERVED_CODE, type Raster } from "../geo/raster.js";
import { pixelAt } from "../geo/window.js";
import { datesBetween, type IsoDate, spanOfDays } from "../time.js";
import { DistrictMap } from "../verification/district-map.js";
import { matchDay } from "../verification/match-day.js";
import { districtFinder } from "../verification/place-reports.js";
import { type ContingencyTable, emptyTable } from "../verification/scores.js";
import type { Archive } from "./archive.js";
import { editionOn, editionsOf } from "./editions.js";

export interface VerificationRequest {
  product: string;
  derivation: Derivation;
  from: IsoDate;
  to: IsoDate;
  thresholds: readonly number[];
  toleranceKm: number;
  minCoverage: number;
  districtSet: string | null;
}

export interface VerificationCounts {
  /** One for each threshold. */
  tables: ContingencyTable[];
  districtDaysScored: number;
  districtDaysPartlyObserved: number;
  districtDaysLeftOut: number;
  winterHailDays: number;
  reports: number;
  reportsUnplaced: number;
  /** The files of the reports and districts. */
  fileHashes: string[];
}

/** Matches a period's daily bins with its reports, district by district (Holleman 2001, 4.4). */
export async function verify(archive: Archive, request: VerificationRequest): Promise<VerificationCounts> {
  const { db, shapes } = archive;
  const editions = await editionsOf(archive, request.districtSet);
  const span = spanOfDays(request.from, request.to);
  const days = new Map((await listDays(db, span)).map((day) => [day.date, day]));
  const reports = await findReports(db, span);
  const reportsByDate = groupBy(reports, (report) => report.date);
  const counts: VerificationCounts = {
    tables: request.thresholds.map(emptyTable),
    districtDaysScored: 0,
    districtDaysPartlyObserved: 0,
    districtDaysLeftOut: 0,
    winterHailDays: 0,
    reports: reports.length,
    reportsUnplaced: 0,
    fileHashes: unique(reports.map((report) => report.sha256)),
  };

  for (const [edition, dates] of groupBy(datesBetween(request.from, request.to), (date) => editionOn(editions, date))) {
    if (!edition) throw new InputError("verification needs districts; load their boundaries with `hagel ingest`");
    const districts = await shapes.of(db, edition);
    const findDistrict = districtFinder(districts);
    const scoreDay = dayScorer(archive, request, districts, counts);
    counts.fileHashes.push(...unique(districts.map((district) => district.sha256)));
    for (const date of dates) {
      const places = (reportsByDate.get(date) ?? []).map(findDistrict);
      const reported = places.filter((district) => district !== undefined);
      counts.reportsUnplaced += places.length - reported.length;
      const day = days.get(date);
      const scored = day ? await scoreDay(day, reported) : 0;
      counts.districtDaysScored += scored;
      counts.districtDaysLeftOut += districts.length - scored;
    }
  }
  return counts;
}

/** The function that it returns adds one day's outcomes to the counts, and says how many districts were scored. */
function dayScorer(
  { db, grid }: Archive,
  { thresholds, toleranceKm, minCoverage, derivation, ...request }: VerificationRequest,
  districts: readonly DistrictShape[],
  counts: VerificationCounts,
): (day: Day, reported: number[]) => Promise<number> {
  const product = productNamed(request.product);
  const leastCodes = thresholds.map((threshold) => firstCodeWhere(product, derivation, (value) => value > threshold));
  const footprints = districts.map((district) => district.footprint);
  const map = new DistrictMap(footprints, (column, row) => toleranceKm / grid.pixelKm(column, row));
  const indexById = new Map(districts.map(({ id }, index) => [id, index]));

  return async ({ date, freezingLevelM }, reported) => {
    const rows = await findDistrictDays(db, product.field.name, [...indexById.keys()], spanOfDays(date));
    // Coverage that spills over from the day before is no observation of this one.
    const scored = rows.filter((row) => row.maxCode > NOT_OBSERVED_CODE && row.coverage >= minCoverage);
    if (scored.length === 0) return 0;
    counts.districtDaysPartlyObserved += scored.filter((row) => row.observation !== "OBSERVED").length;
    if (isWinterHailDay(freezingLevelM)) counts.winterHailDays++;

    const lowestCode = Math.min(...leastCodes);
    const warnings = warningsOf(
      await loadDailyBin(db, date, product.field.name, grid.window, lowestCode),
      lowestCode,
      map,
    );
    const scoredIndexes = scored.flatMap((row) => indexById.get(row.districtId) ?? []);
    for (const [index, leastCode] of leastCodes.entries()) {
      const nearby = warnings.filter(({ code }) => code >= leastCode).map((warning) => warning.nearby);
      const outcomes = matchDay(districts.length, reported, nearby);
      for (const district of scoredIndexes) counts.tables[index][outcomes[district]]++;
    }
    return scored.length;
  };
}

function warningsOf(
  { window, codes }: Raster,
  leastCode: number,
  map: DistrictMap,
): { code: number; nearby: readonly number[] }[] {
  const warnings = [];
  for (let pixel = 0; pixel < codes.length; pixel++) {
    if (codes[pixel] < leastCode) continue;
    const { column, row } = pixelAt(window, pixel);
    warnings.push({ code: codes[pixel], nearby: map.near(column, row) });
  }
  return warnings;
}
