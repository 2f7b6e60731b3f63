import { dayTotals, listDays } from "../../archive/days.js";
import { findDistrictDays } from "../../archive/district-days.js";
import { sum } from "../../collections.js";
import { cappiField } from "../../detection/methods/cappi.js";
import type { Field } from "../../detection/product.js";
import { type IsoDate, spanOfDays } from "../../time.js";
import type { Archive } from "../archive.js";
import { districtsOn } from "../editions.js";

/** The mean coverage of the default set's districts or, with none, of the ground in range of that day's radars. */
export async function dayCoverage(archive: Archive, date: IsoDate, field: Field): Promise<number> {
  const { db } = archive;
  const ids = (await districtsOn(archive, date)).map((district) => district.id);
  if (ids.length > 0) {
    const rows = await findDistrictDays(db, field.name, ids, spanOfDays(date));
    // Rounded, so that neither the order of rows nor binary noise can tip a day over the line.
    return Number((sum(rows.map((row) => row.coverage)) / ids.length).toPrecision(10));
  }
  const totals = await dayTotals(db, date);
  const [own, radar] = [field, cappiField].map(({ name }) => totals.find((each) => each.field === name));
  return own && radar ? own.totalCoverage / radar.coveredPixels : 0;
}

export async function dayFreezingLevelM({ db }: Archive, date: IsoDate): Promise<number | null> {
  return (await listDays(db, spanOfDays(date))).at(0)?.freezingLevelM ?? null;
}
