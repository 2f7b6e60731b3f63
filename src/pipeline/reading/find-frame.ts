import { listSlots } from "../../archive/scans.js";
import { ALL_TIME, slotOf, spanAround } from "../../time.js";
import type { Archive } from "../archive.js";

/** The frame whose slot holds a time, or with no time the latest. */
export async function findFrame({ db, info }: Archive, timeMs?: number): Promise<{ slotMs: number } | null> {
  const slots = timeMs === undefined ? ALL_TIME : spanAround(slotOf(timeMs, info.slotMinutes));
  const slotMs = (await listSlots(db, slots, "desc", 1)).at(0);
  return slotMs === undefined ? null : { slotMs };
}
