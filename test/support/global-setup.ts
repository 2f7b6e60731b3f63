import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { useEmbeddedPostgres } from "../../src/archive/embedded/server.js";

declare module "vitest" {
  export interface ProvidedContext {
    postgresUrl: string;
    scratchFolder: string;
  }
}

/** One real Postgres for the whole run. Each test makes a database of its own in it. */
export default async function setup(project: TestProject) {
  if (!process.env.HAGEL_SAMPLES) console.warn("\nHAGEL_SAMPLES is not set, so the tests on real files are skipped.\n");
  const folder = mkdtempSync(join(tmpdir(), "hagel-test-"));
  const postgres = await useEmbeddedPostgres(join(folder, "postgres"));
  project.provide("postgresUrl", postgres.url);
  project.provide("scratchFolder", folder);
  return async () => {
    await postgres.release();
    rmSync(folder, { recursive: true, force: true });
  };
}
