import { staleDays, staleScans } from "../archive/stale.js";
import { messageOf } from "../errors.js";
import { isoTime } from "../time.js";
import type { Archive } from "./archive.js";
import type { WorkerPool } from "./workers/pool.js";

export type Workers = Pick<WorkerPool, "run" | "threads">;

export interface Progress {
  start(total: number): void;
  step(): void;
}

export interface Round {
  progress?: Progress;
  signal?: AbortSignal;
  /** The most to take on, so that newer work gets its turn. */
  limit?: number;
}

/** Works through the items on all threads. One failure stops no other; the failures are thrown together at the end. */
export async function forEachInParallel<Item>(
  items: readonly Item[],
  threads: number,
  { progress, signal }: Round,
  describe: (item: Item) => string,
  work: (item: Item) => Promise<void>,
): Promise<number> {
  const waiting = items.values();
  const failures: string[] = [];
  const lane = async (): Promise<void> => {
    for (const item of waiting) {
      if (signal?.aborted) return;
      await work(item).catch((error: unknown) => failures.push(`${describe(item)}: ${messageOf(error).trim()}`));
      progress?.step();
    }
  };
  progress?.start(items.length);
  await Promise.all(Array.from({ length: threads }, lane));
  if (failures.length > 0) throw new Error(`${failures.length} of ${items.length} steps failed, first ${failures[0]}`);
  return items.length;
}

/** Builds the scans that are stale now, and returns how many that were. */
export async function buildFrames({ db }: Archive, { run, threads }: Workers, round: Round = {}): Promise<number> {
  const keys = await staleScans(db, round.limit);
  return forEachInParallel(
    keys,
    threads,
    round,
    (key) => `${key.radarId} ${isoTime(key.slotMs)}`,
    (key) => run("buildScan", key),
  );
}

/** Bins the days that are stale now, and returns how many that were. */
export async function binDays({ db }: Archive, { run, threads }: Workers, round: Round = {}): Promise<number> {
  return forEachInParallel(await staleDays(db, round.limit), threads, round, String, (date) => run("binDay", date));
}
