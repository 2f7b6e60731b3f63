import { offerDefaultDistrictSet } from "../../archive/archive-info.js";
import { saveDistricts } from "../../archive/districts.js";
import { lockReferenceData } from "../../archive/locks.js";
import { markDayTablesStale } from "../../archive/stale.js";
import { InputError } from "../../errors.js";
import type { DistrictsContent } from "../../formats/format.js";
import { footprintOf } from "../../geo/footprint.js";
import type { Receipt, Upload } from "./upload.js";

export async function storeDistricts({ archive, db, sha256 }: Upload, content: DistrictsContent): Promise<Receipt> {
  const { set, year } = content;
  const districts = content.districts.map((each) => ({ ...each, footprint: footprintOf(archive.grid, each.outline) }));
  const offGrid = districts.filter(({ footprint }) => footprint.runs.length === 0).length;
  if (offGrid === districts.length) {
    throw new InputError(
      `no district lies on the archive's grid (${archive.grid.name}); check that longitude comes before latitude`,
    );
  }
  await lockReferenceData(db);
  const { stored, contested } = await saveDistricts(db, { set, year }, sha256, districts);
  await offerDefaultDistrictSet(db, set);
  if (stored > 0) await markDayTablesStale(db);

  const notes: string[] = [];
  if (offGrid > 0) notes.push(`${offGrid} district(s) lie off the grid and will never be observed`);
  if (contested > 0) {
    notes.push(
      `${contested} code(s) are also in another file of this set and year, and the file with the lower hash gives ` +
        "their outlines; to keep both, load one with --district-set or --district-year",
    );
  }
  return { summary: `${districts.length} district(s) of ${set}${year === null ? "" : ` in ${year}`}`, notes };
}
