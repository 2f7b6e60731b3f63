import { spawn } from "node:child_process";
import { mkdirSync } from "node:fs";
import type { Socket } from "node:net";
import { join } from "node:path";
import pg from "pg";
import { lock } from "proper-lockfile";
import { packagePath } from "../../package-root.js";
import { Cluster } from "./cluster.js";

/** Each user holds this advisory lock shared, so Postgres itself knows whether any is left. */
const USERS_LOCK = 0x4841_4745;

export interface Database {
  url: string;
  release(): Promise<void>;
}

/** Starts the Postgres in a folder, or joins it if it runs. It stops when its last user releases it, or dies. */
export async function useEmbeddedPostgres(folder: string): Promise<Database> {
  mkdirSync(folder, { recursive: true });
  const dismissWatchdog = startWatchdog(folder);
  return withCluster(folder, async (cluster) => {
    const url = (await cluster.runningUrl()) ?? (await cluster.start());
    const presence = await connect(url);
    await presence.query("SELECT pg_advisory_lock_shared($1)", [USERS_LOCK]);
    return {
      url,
      async release(): Promise<void> {
        // If the server has gone, so has the lock.
        await presence.query("SELECT pg_advisory_unlock_all()").catch(() => undefined);
        await presence.end();
        await stopIfUnused(folder);
        dismissWatchdog();
      },
    };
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
