import { findDistrictDays } from "../../archive/district-days.js";
import { listDistricts, listEditions } from "../../archive/districts.js";
import { groupBy } from "../../collections.js";
import type { DistrictSummary } from "../../detection/district-summary.js";
import { poh } from "../../detection/methods/poh.js";
import { DEFAULT_DERIVATION, firstCodeWhere, type MeshFit, type PohCurve } from "../../detection/product.js";
import { productNamed } from "../../detection/products.js";
import { NOT_OBSERVED_CODE } from "../../geo/raster.js";
import { defaultSet, districtsOn, editionsOf, findDistrict } from "../../pipeline/editions.js";
import { type Reading, readingOf } from "../../pipeline/reading/reading.js";
import { dayCount, MINUTE_MS, midnightMs, spanOfDays } from "../../time.js";
import { checkBetween, checkRange } from "../arguments.js";
import type { Context } from "../context.js";
import type { Resolvers } from "../generated/types.js";
import type { DistrictDay } from "../models.js";
import { pageOf } from "../pagination.js";

export const districtResolvers: Resolvers = {
  Query: {
    district: async (_, { code, set, year }, { archive }) =>
      findDistrict(archive, await editionsOf(archive, set, year), code),
    districts: async (_, { set, year, ...page }, { archive }) => {
      const edition = (await editionsOf(archive, set, year)).at(-1);
      return pageOf(edition ? await listDistricts(archive.db, edition) : [], page, (district) => district.code);
    },
    districtSets: async (_, __, { archive }) => {
      const defaultName = await defaultSet(archive);
      return [...groupBy(await listEditions(archive.db), (edition) => edition.set)].map(([name, editions]) => ({
        name,
        years: editions.flatMap((edition) => edition.year ?? []),
        isDefault: name === defaultName,
      }));
    },
  },
  Day: {
    districts: async ({ date }, { minPoh, pohCurve, set, year, ...page }, context) => {
      const leastCode = typeof minPoh === "number" ? leastPohCode(minPoh, pohCurve) : NOT_OBSERVED_CODE;
      const districts = await districtsOn(context.archive, date, set, year);
      const ranked = await Promise.all(
        districts.map(async (district) => {
          const row = { district, date, pohCurve };
          return { ...row, maxCode: (await summaryOf(row, poh.name, context)).maxCode };
        }),
      );
      const rows = ranked.filter(({ maxCode }) => maxCode >= leastCode).sort((a, b) => b.maxCode - a.maxCode);
      return pageOf(rows, page, (row) => row.district.code);
    },
  },
  District: {
    set: ({ edition }) => edition.set,
    year: ({ edition }) => edition.year,
    hailHistory: async (district, { from, to, minPoh, pohCurve, ...page }, { archive }) => {
      checkRange(from, to);
      const leastCode = leastPohCode(minPoh, pohCurve);
      const slots = spanOfDays(from, to);
      const covered = await findDistrictDays(archive.db, poh.field.name, [district.id], slots);
      const hailDays = covered
        .filter(({ maxCode }) => maxCode >= leastCode)
        .map(({ date }) => ({ district, date, pohCurve }));
      const daysObserved = covered.filter(({ observation }) => observation === "OBSERVED").length;
      return {
        ...pageOf(hailDays, page, (day) => day.date),
        daysObserved,
        daysPartlyObserved: covered.length - daysObserved,
        daysNotObserved: dayCount(from, to) - covered.length,
        provenance: { slots, otherHashes: [district.sha256] },
      };
    },
  },
  DistrictDay: {
    poh: async (row, { pohCurve }, context) => (await reading(row, { product: poh.name, pohCurve }, context)).value,
    max: async (row, choice, context) => (await reading(row, choice, context)).value,
    reading,
    peakTime: async (row, { product }, context) => {
      const { peakMinute } = await summaryOf(row, product, context);
      return peakMinute === null ? null : new Date(midnightMs(row.date) + peakMinute * MINUTE_MS);
    },
    coverage: async (row, { product }, context) => (await summaryOf(row, product, context)).coverage,
    observation: async (row, { product }, context) => (await summaryOf(row, product, context)).observation,
    winterHail: ({ date }, _, context) => context.winterHail(date),
  },
};

function leastPohCode(minPoh: number, pohCurve: PohCurve): number {
  checkBetween("minPoh", minPoh, 0, 1);
  return firstCodeWhere(poh, { ...DEFAULT_DERIVATION, pohCurve }, (value) => value >= minPoh);
}

function summaryOf({ district, date }: DistrictDay, product: string, context: Context): Promise<DistrictSummary> {
  return context.summary({ districtId: district.id, date, field: productNamed(product).field.name });
}

async function reading(
  row: DistrictDay,
  { product, pohCurve, meshFit }: { product: string; pohCurve?: PohCurve | null; meshFit?: MeshFit },
  context: Context,
): Promise<Reading> {
  const derivation = { pohCurve: pohCurve ?? row.pohCurve, meshFit: meshFit ?? DEFAULT_DERIVATION.meshFit };
  return readingOf(productNamed(product), (await summaryOf(row, product, context)).maxCode, derivation);
}
