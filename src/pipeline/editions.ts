import { defaultDistrictSet } from "../archive/archive-info.js";
import { type District, type Edition, listDistricts, listEditions } from "../archive/districts.js";
import { unique } from "../collections.js";
import { InputError } from "../errors.js";
import { codeSpellings } from "../geo/district-code.js";
import type { IsoDate } from "../time.js";
import type { Archive } from "./archive.js";

export async function defaultSet({ db, settings }: Archive): Promise<string | null> {
  return settings.districtSet ?? (await defaultDistrictSet(db));
}

/** The years of a set or of the default set, earliest first, or only the year asked for. None if no districts are loaded. */
export async function editionsOf(archive: Archive, set?: string | null, year?: number | null): Promise<Edition[]> {
  const all = await listEditions(archive.db);
  if (all.length === 0 && typeof set !== "string") return [];
  const name = set ?? (await defaultSet(archive));
  const editions = all.filter((edition) => edition.set === name);
  if (editions.length === 0) {
    const sets = unique(all.map((edition) => edition.set)).join(", ") || "none";
    throw new InputError(`the district set "${name}" is not loaded; the archive has: ${sets}`);
  }
  if (typeof year !== "number") return editions;
  // Boundaries without a year are valid in any.
  const edition = editions.findLast((each) => each.year === year || each.year === null);
  if (edition) return [edition];
  throw new InputError(
    `${name} has no boundaries for the year ${year}; it has: ${editions.map((each) => each.year).join(", ")}`,
  );
}

/** The latest year that is not after the date, or else the earliest. */
export function editionOn(editions: readonly Edition[], date: IsoDate): Edition | undefined {
  return editions.findLast(({ year }) => (year ?? 0) <= Number(date.slice(0, 4))) ?? editions.at(0);
}

/** The districts that a date uses, in order of code. None if no districts are loaded. */
export async function districtsOn(
  archive: Archive,
  date: IsoDate,
  set?: string | null,
  year?: number | null,
): Promise<District[]> {
  const edition = editionOn(await editionsOf(archive, set, year), date);
  return edition ? listDistricts(archive.db, edition) : [];
}

/** In the latest year that has the code, so that a former district is found too. */
export async function findDistrict({ db }: Archive, editions: readonly Edition[], code: string): Promise<District> {
  for (const edition of editions.toReversed()) {
    const districts = await listDistricts(db, edition);
    const [found] = codeSpellings(code).flatMap((spelling) => districts.filter((each) => each.code === spelling));
    if (found) return found;
  }
  const cure =
    editions.length > 0 ? `the query "districts" lists those of ${editions[0].set}` : "load district boundaries first";
  throw new InputError(`no district has the code "${code}"; ${cure}`);
}
