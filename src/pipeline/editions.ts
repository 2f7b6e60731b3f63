import { defaultDistrictSet } from "../archive/archive-info.js";
import { type Edition, listEditions } from "../archive/districts.js";
import { unique } from "../collections.js";
import { InputError } from "../errors.js";
import type { IsoDate } from "../time.js";
import type { Archive } from "./archive.js";

export async function defaultSet({ db, settings }: Archive): Promise<string | null> {
  return settings.districtSet ?? (await defaultDistrictSet(db));
}

/** The years of a set, or of the default set, earliest first. None if no districts are loaded. */
export async function editionsOf(archive: Archive, set?: string | null): Promise<Edition[]> {
  const all = await listEditions(archive.db);
  const name = set ?? (await defaultSet(archive));
  const editions = all.filter((edition) => edition.set === name);
  if (editions.length > 0 || (all.length === 0 && typeof set !== "string")) return editions;
  const known = unique(all.map((edition) => edition.set)).join(", ") || "none";
  throw new InputError(`the district set "${name}" is not loaded; the archive has: ${known}`);
}

/** The latest year that is not after the date, or else the earliest. */
export function editionOn(editions: readonly Edition[], date: IsoDate): Edition | undefined {
  return editions.findLast(({ year }) => (year ?? 0) <= Number(date.slice(0, 4))) ?? editions.at(0);
}
