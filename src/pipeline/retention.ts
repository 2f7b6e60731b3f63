import { expireModelParts } from "../archive/model-parts.js";
import { expireVolumes } from "../archive/volumes.js";
import { shi } from "../detection/methods/shi.js";
import type { Inbox } from "../feeds/inbox.js";
import { DAY_MS } from "../time.js";
import type { Archive } from "./archive.js";

/**
 * Drops raw input that was loaded more than `keepDays` ago, counting from loading so that history gets its time too.
 * Frames, daily bins and district tables stay for good.
 */
export async function applyRetention(
  { db, settings }: Archive,
  inbox: Inbox,
  nowMs = Date.now(),
): Promise<{ volumes: number; modelParts: number }> {
  const loadedBeforeMs = nowMs - settings.keepDays * DAY_MS;
  await inbox.deleteDoneBefore(loadedBeforeMs);
  return {
    // SHI needs both isotherms, so a volume without it still waits for a model.
    volumes: await expireVolumes(db, loadedBeforeMs, shi.field.name),
    modelParts: await expireModelParts(db, loadedBeforeMs),
  };
}
