import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { useEmbeddedPostgres } from "../../src/archive/embedded/server.js";
import { migrate } from "../../src/archive/migrate.js";
import { packagePath } from "../../src/package-root.js";
import { emptyDatabase, sql, testArchive } from "../support/archive.js";
import { eventually } from "../support/cli.js";
import { scratchFolder } from "../support/scratch.js";

describe("migrations", () => {
  const structureOf = (url: string) =>
    sql(
      url,
      `SELECT * FROM (
         SELECT concat_ws(' ', table_name, column_name, udt_name, datetime_precision, is_nullable, column_default) AS line
         FROM information_schema.columns WHERE table_schema = 'public'
         UNION SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'
         UNION SELECT conname || ' ' || pg_get_constraintdef(oid) FROM pg_constraint WHERE contype = 'f'
         UNION SELECT enumtypid::regtype || ' ' || enumlabel FROM pg_enum
       ) lines WHERE line !~ '_prisma_migrations' ORDER BY line`,
    );

  test("give what schema.prisma describes, also when two processes apply them at once", async () => {
    const [migrated, drafted] = [await emptyDatabase(), await emptyDatabase()];
    await Promise.all([migrate(migrated), migrate(migrated)]);
    await sql(
      drafted,
      execFileSync(process.execPath, [packagePath("prisma/draft-migration.js")], { encoding: "utf8" }),
    );
    expect((await structureOf(drafted)).length).toBeGreaterThan(100);
    expect(await structureOf(migrated)).toEqual(await structureOf(drafted));
  });

  test("refuse an archive from a newer version", async () => {
    const url = await emptyDatabase();
    await migrate(url);
    await sql(url, "INSERT INTO _prisma_migrations VALUES ('x', 'x', now(), '29990101000000_future')");
    await expect(migrate(url)).rejects.toThrow(/29990101000000_future.*upgrade/);
  });
});

test("the grid is fixed when the archive is made", async () => {
  await using first = await testArchive({ HAGEL_GRID: "knmi-2.5km" });
  await using unset = await testArchive({ DATABASE_URL: first.url, HAGEL_GRID: "" });
  expect(unset.archive.grid.name).toBe("knmi-2.5km");
  await expect(testArchive({ DATABASE_URL: first.url, HAGEL_GRID: "knmi-1km" })).rejects.toThrow(
    /made with knmi-2.5km/,
  );
});

describe("the embedded Postgres", () => {
  const pidFile = (folder: string) => join(folder, "data/postmaster.pid");

  test("starts once for two first users, wants its password, and stops after the last", async () => {
    const folder = join(scratchFolder(), "postgres");
    const [first, second] = await Promise.all([useEmbeddedPostgres(folder), useEmbeddedPostgres(folder)]);
    expect(second.url).toBe(first.url);
    await expect(sql(first.url.replace(/:\w+@/, ":guess@"), "SELECT 1")).rejects.toThrow(/password/);
    await first.release();
    expect(await sql(second.url, "SHOW listen_addresses")).toEqual([{ listen_addresses: "127.0.0.1" }]);
    await second.release();
    expect(existsSync(pidFile(folder))).toBe(false);
  });

  test("comes back by itself after being killed, with its data and at the same address", async () => {
    const folder = join(scratchFolder(), "postgres");
    const { url, release } = await useEmbeddedPostgres(folder);
    const startedAt = async () => (await sql(url, "SELECT pg_postmaster_start_time()::text AS time"))[0].time;
    const first = await startedAt();
    await sql(url, "CREATE TABLE kept AS SELECT 7 AS number");
    process.kill(Number.parseInt(readFileSync(pidFile(folder), "utf8"), 10), "SIGKILL");
    await eventually(() => startedAt().catch(() => first)).not.toBe(first);
    expect(await sql(url, "SELECT * FROM kept")).toEqual([{ number: 7 }]);
    await release();
    expect(existsSync(pidFile(folder))).toBe(false);
  });
});
