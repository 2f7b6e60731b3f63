// Prints the SQL that leads to schema.prisma: from the earlier schema file given as argument, or else from nothing.
// It uses Prisma's schema engine as WebAssembly, because the native one is a separate download.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PrismaPg } from "@prisma/adapter-pg";
import { bindMigrationAwareSqlAdapterFactory } from "@prisma/driver-adapter-utils";
import * as bindings from "@prisma/schema-engine-wasm/schema_engine_bg";
import { useEmbeddedPostgres } from "../dist/src/archive/embedded/server.js";

const wasm = readFileSync(new URL("schema_engine_bg.wasm", import.meta.resolve("@prisma/schema-engine-wasm")));
const { instance } = await WebAssembly.instantiate(wasm, { "./schema_engine_bg.js": bindings });
bindings.__wbg_set_wasm(instance.exports);
instance.exports.__wbindgen_start();

const schemaIn = (file) => ({
  tag: "schemaDatamodel",
  files: [{ path: "schema.prisma", content: readFileSync(file, "utf8") }],
});

// The engine insists on a connection, though it only compares the files.
const folder = mkdtempSync(join(tmpdir(), "hagel-migration-"));
const postgres = await useEmbeddedPostgres(folder);
try {
  const adapter = bindMigrationAwareSqlAdapterFactory(new PrismaPg({ connectionString: postgres.url }));
  const engine = await bindings.SchemaEngine.new({}, () => {}, adapter);
  const { stdout } = await engine.diff({
    from: process.argv[2] ? schemaIn(process.argv[2]) : { tag: "empty" },
    to: schemaIn(new URL("schema.prisma", import.meta.url)),
    script: true,
    exitCode: null,
    filters: { externalTables: [], externalEnums: [] },
  });
  process.stdout.write(stdout);
} finally {
  await postgres.release();
  rmSync(folder, { recursive: true });
}
