import { createHash, randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import pg from "pg";
import { InputError, messageOf } from "../errors.js";
import { packagePath } from "../package-root.js";

// The lock and the table are Prisma Migrate's own, so that `prisma migrate deploy` agrees with what is done here.
const PRISMA_MIGRATE_LOCK = 72707369;
const CREATE_HISTORY = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id varchar(36) PRIMARY KEY,
  checksum varchar(64) NOT NULL,
  finished_at timestamptz,
  migration_name varchar(255) NOT NULL,
  logs text,
  rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(),
  applied_steps_count integer NOT NULL DEFAULT 0
)`;

/** Applies the missing migrations, each in a transaction. Prisma's own tool would need a downloaded engine. */
export async function migrate(url: string): Promise<void> {
  const client = await connect(url);
  try {
    await client.query("SELECT pg_advisory_lock($1)", [PRISMA_MIGRATE_LOCK]);
    await client.query(CREATE_HISTORY);
    const { rows } = await client.query<{ name: string }>(
      "SELECT migration_name AS name FROM _prisma_migrations WHERE finished_at IS NOT NULL",
    );
    const applied = rows.map((row) => row.name);
    const known = readdirSync(packagePath("prisma/migrations"))
      .filter((name) => /^\d/.test(name))
      .sort();
    const unknown = applied.find((name) => !known.includes(name));
    if (unknown) {
      throw new InputError(
        `the database has the migration ${unknown}, from a newer Hagel or another program; upgrade Hagel`,
      );
    }
    for (const name of known) if (!applied.includes(name)) await apply(client, name);
  } finally {
    await client.end();
  }
}

async function connect(url: string): Promise<pg.Client> {
  try {
    const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 15_000 });
    await client.connect();
    return client;
  } catch (error) {
    throw new InputError(`cannot connect to Postgres (${messageOf(error) || "refused"}); check DATABASE_URL`);
  }
}

async function apply(client: pg.Client, name: string): Promise<void> {
  const sql = readFileSync(packagePath("prisma/migrations", name, "migration.sql"), "utf8");
  await client.query("BEGIN");
  await client.query(sql);
  await client.query(
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
     VALUES ($1, $2, $3, now(), 1)`,
    [randomUUID(), createHash("sha256").update(sql).digest("hex"), name],
  );
  await client.query("COMMIT");
}
