import { copyFileSync } from "node:fs";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { binDays, buildFrames } from "../../src/pipeline/catch-up.js";
import { startWorkers } from "../../src/pipeline/workers/pool.js";
import { dumpArchive, sql, testArchive } from "../support/archive.js";
import { cloudTopFile, DISTRICTS, districtsFile, EAST_RADAR, modelFile, radarFile, STORM } from "../support/files.js";
import { scratchFile } from "../support/scratch.js";

let models: string[];
let others: string[];
let reference: Record<string, string[]>;

beforeAll(async () => {
  const first = radarFile("2021-06-18T23:40:00Z");
  models = [
    // The colder field gives higher values, which must not linger once the nearer one has come.
    modelFile("2021-06-18T18:00:00Z", { seaLevelC: 15 }),
    modelFile("2021-06-19T00:00:00Z", { keep: (field) => field.quantity === "temperatureK" }),
    modelFile("2021-06-19T00:00:00Z", { keep: (field) => field.quantity !== "temperatureK" }),
  ];
  others = [
    districtsFile(),
    districtsFile("more_2021.geojson", [
      { ...DISTRICTS[1], code: "GM0001" },
      { ...DISTRICTS[0], code: "GM0004" },
    ]),
    cloudTopFile("2021-06-18T23:45:00Z"),
    first,
    scratchFile("a copy.h5", (path) => copyFileSync(first, path)),
    radarFile("2021-06-18T23:40:00Z", [{ ...STORM, coreDbz: 50 }]),
    radarFile("2021-06-18T23:41:00Z", [STORM], EAST_RADAR),
    radarFile("2021-06-18T23:55:00Z", [{ ...STORM, longitude: 5.9 }]),
    radarFile("2021-06-19T00:05:00Z", []),
    scratchFile("reports.csv", "date,district\n2021-06-18,GM0001\n"),
  ];
  await using hagel = await testArchive();
  await hagel.ingest(...models, ...others);
  reference = await dumpArchive(hagel.url);
});

function shuffled(seed: number) {
  const all = [...models, ...others];
  return fc.sample(fc.shuffledSubarray(all, { minLength: all.length }), { seed, numRuns: 1, unbiased: true })[0];
}

test("the reference fills every table but the to-do lists", () => {
  expect(
    Object.keys(reference)
      .filter((table) => reference[table].length === 0)
      .sort(),
  ).toEqual(["stale_day", "stale_scan"]);
  expect([reference.volume.length, reference.scan.length, reference.day.length]).toEqual([5, 4, 2]);
});

test.each([1, 2, 3])(
  "shuffled files, each worked off before the next, give the same archive (seed %i)",
  async (seed) => {
    await using hagel = await testArchive();
    for (const path of shuffled(seed)) await hagel.ingest(path);
    expect(await dumpArchive(hagel.url)).toEqual(reference);
  },
);

test("late model files give the same archive", async () => {
  await using hagel = await testArchive();
  await hagel.ingest(...others);
  expect(await dumpArchive(hagel.url)).not.toEqual(reference);
  for (const path of models) await hagel.ingest(path);
  expect(await dumpArchive(hagel.url)).toEqual(reference);
});

test("repeated files give the same archive", async () => {
  await using hagel = await testArchive();
  await hagel.ingest(...shuffled(4));
  for (const path of shuffled(5)) expect((await hagel.tryIngest(path)).status).toBe("repeated");
  expect(await dumpArchive(hagel.url)).toEqual(reference);
});

test("four threads that race over every file twice give the same archive", async () => {
  await using hagel = await testArchive();
  const workers = startWorkers(hagel.archive.config, 4);
  const takeIn = async (path: string) => {
    await workers.run("ingestFile", path);
    await buildFrames(hagel.archive, workers);
    await binDays(hagel.archive, workers);
  };
  await Promise.all(
    [shuffled(6), shuffled(7), shuffled(8).slice(0, 5)].map(async (paths) => {
      for (const path of paths) await takeIn(path);
    }),
  ).finally(workers.close);
  expect(await dumpArchive(hagel.url)).toEqual(reference);
});

test.each(["stale_scan", "scan_layer", "district_day"])(
  "a step that fails at %s leaves nothing, and runs again",
  async (table) => {
    await using hagel = await testArchive();
    const [volume, ...rest] = [others[6], ...models, ...others.toSpliced(6, 1)];
    await hagel.ingest(...rest);
    const before = await dumpArchive(hagel.url);
    await sql(hagel.url, `ALTER TABLE ${table} ADD CONSTRAINT broken CHECK (false) NOT VALID`);
    await expect(hagel.ingest(volume)).rejects.toThrow(/broken/);

    const writtenFirstInTheSameStep = { stale_scan: "volume", scan_layer: "scan", district_day: "day_chunk" }[table]!;
    expect((await dumpArchive(hagel.url))[writtenFirstInTheSameStep]).toEqual(before[writtenFirstInTheSameStep]);
    await sql(hagel.url, `ALTER TABLE ${table} DROP CONSTRAINT broken`);
    await (table === "stale_scan" ? hagel.ingest(volume) : hagel.catchUp());
    expect(await dumpArchive(hagel.url)).toEqual(reference);
  },
);
