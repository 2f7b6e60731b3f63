import { spawn } from "node:child_process";
import { mkdirSync } from "node:fs";
import type { Socket } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { lock } from "proper-lockfile";
import { packagePath } from "../../package-root.js";
import { Cluster } from "./cluster.js";

/** Each user holds this advisory lock shared, so Postgres itself knows whether any is left. */
const USERS_LOCK = 0x4841_4745;

const RESTART_AFTER_MS = 1000;

export interface Database {
  url: string;
  release(): Promise<void>;
}

/** Starts the Postgres in a folder, or joins it if it runs. It stops when its last user releases it, or dies. */
export async function useEmbeddedPostgres(folder: string): Promise<Database> {
  mkdirSync(folder, { recursive: true });
  const dismissWatchdog = startWatchdog(folder);
  let isReleased = false;
  let seat = await takeSeat(folder);

  // If Postgres dies, its users start it again, on the same port so that their URL stays good.
  const keepSeat = async (): Promise<void> => {
    await seat.lost;
    while (!isReleased) {
      await sleep(RESTART_AFTER_MS);
      if (!isReleased) seat = await takeSeat(folder).catch(() => seat);
      if (!isReleased) await seat.lost;
    }
  };
  const keeping = keepSeat();

  return {
    url: seat.url,
    async release(): Promise<void> {
      isReleased = true;
      await seat.leave();
      await keeping;
      // A restart that was under way may have taken a new seat.
      await seat.leave();
      await stopIfUnused(folder);
      dismissWatchdog();
    },
  };
}

/** A connection that counts as a user for as long as it lasts. */
function takeSeat(folder: string): Promise<{ url: string; lost: Promise<unknown>; leave(): Promise<void> }> {
  return withCluster(folder, async (cluster) => {
    const url = (await cluster.runningUrl()) ?? (await cluster.start());
    const client = await connect(url);
    const lost = new Promise((resolve) => client.once("end", resolve));
    await client.query("SELECT pg_advisory_lock_shared($1)", [USERS_LOCK]);
    const leave = async (): Promise<void> => {
      // If the connection has gone, so has the lock.
      await client.query("SELECT pg_advisory_unlock_all()").catch(() => undefined);
      await client.end();
    };
    return { url, lost, leave };
  });
}

export function stopIfUnused(folder: string): Promise<void> {
  return withCluster(folder, async (cluster) => {
    const url = await cluster.runningUrl();
    if (!url) return;
    const client = await connect(url);
    const { rows } = await client.query<{ alone: boolean }>("SELECT pg_try_advisory_lock($1) AS alone", [USERS_LOCK]);
    await client.end();
    if (rows[0].alone) await cluster.stop();
  });
}

async function connect(url: string): Promise<pg.Client> {
  const client = new pg.Client(url);
  // A lost server shows in the queries that fail; an unheard event would end the process.
  client.on("error", () => undefined);
  await client.connect();
  return client;
}

/** Starts and stops take turns, across processes. */
async function withCluster<Result>(folder: string, use: (cluster: Cluster) => Promise<Result>): Promise<Result> {
  const retries = { retries: 3000, factor: 1, minTimeout: 100 };
  const unlock = await lock(folder, { lockfilePath: join(folder, "lock"), retries });
  try {
    return await use(new Cluster(folder));
  } finally {
    await unlock();
  }
}

/** A shell that waits on a pipe from this process. If the pipe closes unannounced, as on `kill -9`, it tidies up. */
function startWatchdog(folder: string): () => void {
  const script = packagePath("dist/src/archive/embedded/watchdog.js");
  const watchdog = spawn("/bin/sh", ["-c", 'read -r _ || exec "$@"', "sh", process.execPath, script, folder], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  watchdog.unref();
  (watchdog.stdin as Socket).unref().on("error", () => undefined);
  return () => watchdog.stdin.end("\n");
}
