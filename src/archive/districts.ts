import { LRUCache } from "lru-cache";
import type { DistrictOutline } from "../formats/format.js";
import { compareCodes } from "../geo/district-code.js";
import type { Footprint } from "../geo/footprint.js";
import type { Outline } from "../geo/outline.js";
import type { Db } from "./database.js";

const NO_YEAR = 0;

/** One year's boundaries of a set. */
export interface Edition {
  id: number;
  set: string;
  year: number | null;
  revision: number;
}

export interface District {
  id: number;
  code: string;
  name: string;
  sha256: string;
  edition: Edition;
}

export interface DistrictShape extends District {
  outline: Outline;
  footprint: Footprint;
}

/** By set, then year, with boundaries that have no year first. */
export async function listEditions(db: Db): Promise<Edition[]> {
  const rows = await db.districtEdition.findMany({ orderBy: [{ set: "asc" }, { year: "asc" }] });
  return rows.map((row) => ({ ...row, year: row.year === NO_YEAR ? null : row.year }));
}

/**
 * Adds districts to their edition. Where two files have one code, the lower hash wins, whichever came first.
 * Returns how many were stored, and how many codes the edition already had from another file.
 */
export async function saveDistricts(
  db: Db,
  { set, year }: Pick<Edition, "set" | "year">,
  sha256: string,
  districts: readonly (DistrictOutline & { footprint: Footprint })[],
): Promise<{ stored: number; contested: number }> {
  const key = { set, year: year ?? NO_YEAR };
  const { id: editionId } = await db.districtEdition.upsert({ where: { set_year: key }, create: key, update: {} });
  const known = await db.district.findMany({ where: { editionId }, select: { code: true, sha256: true } });
  const hashByCode = new Map(known.map((row) => [row.code, row.sha256]));
  const winners = districts.filter(({ code }) => sha256 < (hashByCode.get(code) ?? "g"));
  const rows = winners.map(({ footprint, ...plain }) => ({
    ...plain,
    editionId,
    sha256,
    pixelRuns: footprint.runs,
    offGridPixels: footprint.offGridPixels,
  }));
  await db.district.createMany({ data: rows.filter(({ code }) => !hashByCode.has(code)) });
  for (const data of rows.filter(({ code }) => hashByCode.has(code))) {
    await db.district.updateMany({ where: { editionId, code: data.code }, data });
  }
  if (rows.length > 0)
    await db.districtEdition.update({ where: { id: editionId }, data: { revision: { increment: 1 } } });
  const contested = districts.filter(({ code }) => (hashByCode.get(code) ?? sha256) !== sha256).length;
  return { stored: rows.length, contested };
}

/** In order of code. */
export async function listDistricts(db: Db, edition: Edition): Promise<District[]> {
  const select = { id: true, code: true, name: true, sha256: true };
  const rows = await db.district.findMany({ where: { editionId: edition.id }, select });
  return rows.map((row) => ({ ...row, edition })).sort((a, b) => compareCodes(a.code, b.code));
}

/** Keeps the outlines of one archive in memory, since every daily bin and map needs them. */
export class DistrictShapes {
  private readonly byRevision = new LRUCache<string, DistrictShape[]>({ max: 32 });

  /** In order of code. */
  async of(db: Db, edition: Edition): Promise<DistrictShape[]> {
    const key = `${edition.id}.${edition.revision}`;
    const shapes = this.byRevision.get(key) ?? (await loadShapes(db, edition));
    this.byRevision.set(key, shapes);
    return shapes;
  }
}

async function loadShapes(db: Db, edition: Edition): Promise<DistrictShape[]> {
  const rows = await db.district.findMany({ where: { editionId: edition.id } });
  return rows
    .map(({ pixelRuns, offGridPixels, outline, ...plain }) => ({
      ...plain,
      edition,
      outline: outline as Outline,
      footprint: { runs: pixelRuns, offGridPixels },
    }))
    .sort((a, b) => compareCodes(a.code, b.code));
}
