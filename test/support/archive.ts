import { randomUUID } from "node:crypto";
import pg from "pg";
import { pino } from "pino";
import { inject } from "vitest";
import { createContext } from "../../src/api/context.js";
import { startGraphql } from "../../src/api/graphql-server.js";
import { type Flags, readSettings } from "../../src/cli/settings.js";
import { connectArchive } from "../../src/cli/startup.js";
import type { FileOptions } from "../../src/formats/format.js";
import { binDays, buildFrames } from "../../src/pipeline/catch-up.js";
import { runHere } from "../../src/pipeline/workers/tasks.js";
import { GRID, RANGE_KM } from "./files.js";
import { scratchFolder } from "./scratch.js";

export const silentLog = pino({ level: "silent" });

export async function sql(url: string, text: string) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text)).rows;
  } finally {
    await client.end();
  }
}

export async function emptyDatabase() {
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  await sql(inject("postgresUrl"), `CREATE DATABASE ${name}`);
  // Nothing may depend on the server being in UTC.
  await sql(inject("postgresUrl"), `ALTER DATABASE ${name} SET timezone = 'Pacific/Auckland'`);
  return inject("postgresUrl").replace(/postgres$/, name);
}

/** An archive on real Postgres, with the pipeline and the API on this thread. Settings are as in the environment. */
export async function testArchive(environment: Record<string, string> = {}, flags: Flags = {}) {
  const url = environment.DATABASE_URL ?? (await emptyDatabase());
  const defaults = { HAGEL_HOME: scratchFolder(), HAGEL_GRID: GRID, HAGEL_RANGE_KM: `${RANGE_KM}`, DATABASE_URL: url };
  const closers: (() => Promise<unknown>)[] = [];
  const settings = readSettings(flags, { ...defaults, ...environment });
  const archive = await connectArchive(settings, "write", (close) => closers.push(close));
  const workers = { run: runHere(archive), threads: 1 };
  const graphql = await startGraphql(silentLog);

  async function catchUp() {
    await buildFrames(archive, workers);
    await binDays(archive, workers);
  }

  async function tryIngest(path: string, options?: FileOptions): Promise<any> {
    const result = await workers.run("ingestFile", path, options);
    await catchUp();
    return result;
  }

  async function reply(query: string, variables?: Record<string, unknown>, operationName?: string): Promise<any> {
    const contextValue = createContext({ archive, run: workers.run }, "http://127.0.0.1");
    const { body } = await graphql.executeOperation({ query, variables, operationName }, { contextValue });
    return JSON.parse(JSON.stringify((body as any).singleResult));
  }

  return {
    url,
    archive,
    workers,
    catchUp,
    tryIngest,
    reply,
    async ingest(...paths: string[]) {
      for (const path of paths) {
        const result = await workers.run("ingestFile", path);
        if (result.status === "refused") throw new Error(`${result.name}: ${result.reason}`);
      }
      await catchUp();
    },
    async query(...request: Parameters<typeof reply>) {
      const { data, errors } = await reply(...request);
      if (errors) throw new Error(JSON.stringify(errors));
      return data;
    },
    async [Symbol.asyncDispose]() {
      await graphql.stop();
      for (const close of closers) await close();
    },
  };
}

export type TestArchive = Awaited<ReturnType<typeof testArchive>>;

/** Every row of every table, without what may differ between equal archives: serial numbers and times of loading. */
export async function dumpArchive(url: string) {
  const tables = await sql(url, "SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename !~ '^_'");
  const district =
    "(SELECT concat_ws(' ', set_name, year, code) FROM district d JOIN district_edition e ON e.id = edition_id";
  const rowOf: Record<string, string> = {
    district_edition: "to_jsonb(t) - 'id' - 'revision'",
    district: `to_jsonb(t) - 'id' - 'edition_id' || jsonb_build_object('key', ${district} WHERE d.id = t.id))`,
    district_day: `to_jsonb(t) - 'district_id' || jsonb_build_object('key', ${district} WHERE d.id = t.district_id))`,
  };
  const dump: Record<string, string[]> = {};
  for (const { tablename } of tables) {
    const rows = await sql(
      url,
      `SELECT md5((${rowOf[tablename] ?? "to_jsonb(t) - 'kept_since'"})::text) FROM ${tablename} t`,
    );
    dump[tablename] = rows.map((row) => row.md5).sort();
  }
  return dump;
}
