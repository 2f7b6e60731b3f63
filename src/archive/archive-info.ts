import { InputError } from "../errors.js";
import { DEFAULT_GRID } from "../geo/parse-grid.js";
import type { Db } from "./database.js";

const DEFAULT_SLOT_MINUTES = 5;

/** What is fixed when an archive is made. */
export interface ArchiveInfo {
  grid: string;
  slotMinutes: number;
  simulated: boolean;
}

/**
 * The archive's own values. A wish that differs from them is an error. An empty archive takes the wishes and the
 * defaults, for good only if `fix` is set, so that a mere query does not choose the grid.
 */
export async function settleArchiveInfo(db: Db, wishes: Partial<ArchiveInfo>, fix: boolean): Promise<ArchiveInfo> {
  const fresh = {
    grid: wishes.grid ?? DEFAULT_GRID,
    slotMinutes: wishes.slotMinutes ?? DEFAULT_SLOT_MINUTES,
    simulated: wishes.simulated ?? false,
  };
  if (fix) await db.archiveInfo.createMany({ data: fresh, skipDuplicates: true });
  const info =
    (await db.archiveInfo.findFirst({ select: { grid: true, slotMinutes: true, simulated: true } })) ?? fresh;
  const names = { grid: "HAGEL_GRID", slotMinutes: "HAGEL_SLOT_MINUTES", simulated: "simulated" };
  for (const key of ["grid", "slotMinutes", "simulated"] as const) {
    if (wishes[key] === undefined || wishes[key] === info[key]) continue;
    throw new InputError(
      `${names[key]} is ${wishes[key]}, but this archive was made with ${info[key]} and cannot change; ` +
        "leave the setting out, or use another HAGEL_HOME or DATABASE_URL",
    );
  }
  return info;
}

export async function defaultDistrictSet(db: Db): Promise<string | null> {
  return (await db.archiveInfo.findFirst())?.defaultDistrictSet ?? null;
}

/** The first set that is loaded becomes the default. */
export async function offerDefaultDistrictSet(db: Db, set: string): Promise<void> {
  await db.archiveInfo.updateMany({ where: { defaultDistrictSet: null }, data: { defaultDistrictSet: set } });
}
