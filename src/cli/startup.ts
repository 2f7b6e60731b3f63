import { join } from "node:path";
import { type Logger, pino } from "pino";
import { settleArchiveInfo } from "../archive/archive-info.js";
import { connect } from "../archive/database.js";
import { useEmbeddedPostgres } from "../archive/embedded/server.js";
import { migrate } from "../archive/migrate.js";
import { hasErrorCode, InputError, messageOf } from "../errors.js";
import { type Archive, openArchive, type PipelineSettings } from "../pipeline/archive.js";
import type { Settings } from "./settings.js";

export type Defer = (close: () => Promise<unknown>) => void;

/** Runs a command, and afterwards closes what it deferred, last first, whether or not it failed. */
export async function withCleanup(command: (defer: Defer) => Promise<void>): Promise<void> {
  const closers: (() => Promise<unknown>)[] = [];
  try {
    await command((close) => closers.unshift(close));
  } finally {
    for (const close of closers) {
      await close().catch((error: unknown) => console.error(`hagel: while stopping: ${messageOf(error)}`));
    }
  }
}

/** `read` leaves an empty archive's grid open; `simulate` asks for the demo's kind of archive. */
export async function connectArchive(
  settings: Settings,
  use: "read" | "write" | "simulate",
  defer: Defer,
): Promise<Archive> {
  const databaseUrl = settings.databaseUrl ?? (await startEmbedded(settings.home, defer));
  await migrate(databaseUrl);
  const connection = connect(databaseUrl);
  defer(connection.close);
  const wishes = { grid: settings.grid, slotMinutes: settings.slotMinutes, simulated: use === "simulate" || undefined };
  const info = await settleArchiveInfo(connection.db, wishes, use !== "read");
  return openArchive({ databaseUrl, info, settings: pipelineSettings(settings) }, connection);
}

async function startEmbedded(home: string, defer: Defer): Promise<string> {
  try {
    const database = await useEmbeddedPostgres(join(home, "postgres"));
    defer(database.release);
    return database.url;
  } catch (error) {
    if (!hasErrorCode(error, "EACCES", "EPERM", "EROFS", "ENOTDIR", "EEXIST")) throw error;
    throw new InputError(
      `cannot keep the archive in ${home} (${messageOf(error)}); set HAGEL_HOME to a folder of this user`,
    );
  }
}

function pipelineSettings(settings: Settings): PipelineSettings {
  const { isotherms, sites, districtSet, keepDays } = settings;
  const { rangeKm, maxPpiFloorM, maxPpiCeilingM, vilCapDbz } = settings;
  const { cBandCorrection, removeIsolatedPixels, removeUnconfirmedPixels } = settings;
  const limits = { rangeKm, maxPpiFloorM, maxPpiCeilingM, vilCapDbz };
  const methods = { ...limits, cBandCorrection, removeIsolatedPixels, removeUnconfirmedPixels };
  return { methods, isotherms, sites, districtSet, keepDays };
}

/** JSON lines on standard error. */
export function createLog({ logLevel }: Settings): Logger {
  const formatters = { level: (level: string) => ({ level }) };
  return pino({ level: logLevel, base: null, timestamp: pino.stdTimeFunctions.isoTime, formatters }, process.stderr);
}
