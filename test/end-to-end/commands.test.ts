import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { emptyDatabase } from "../support/archive.js";
import { eventually, hagel, startServer } from "../support/cli.js";
import { districtsFile, GRID, modelFile, RANGE_KM, radarFile } from "../support/files.js";
import { scratchFile, scratchFolder } from "../support/scratch.js";

const TIME = "2021-06-18T18:00:00Z";
const LEADERS =
  "query Leaders($date: Date!) { day(date: $date) { districts(minPoh: 0.5) { nodes { district { name } } } } }";
const STORMY = { data: { day: { districts: { nodes: [{ district: { name: "Stormy" } }] } } } };

const newHome = () => ({ HAGEL_HOME: scratchFolder(), HAGEL_GRID: GRID, HAGEL_RANGE_KM: `${RANGE_KM}` });
const postgresRuns = (home: string) => existsSync(join(home, "postgres/data/postmaster.pid"));

/** Its structure is sound, but its compressed data is not. */
function damagedVolume() {
  const bytes = readFileSync(radarFile(TIME));
  const chunk = bytes.indexOf(Buffer.from("7801ed", "hex"));
  return scratchFile("damaged.h5", bytes.fill(0xff, chunk + 20, chunk + 200));
}

test("ingest takes the good files, names the bad ones, and moves none; query then answers", async () => {
  const environment = { ...newHome(), HAGEL_THREADS: "1" };
  // A query on the empty archive must not fix the grid.
  expect((await hagel(["query", "{ frame { time } }"], { HAGEL_HOME: environment.HAGEL_HOME })).exitCode).toBe(0);

  const bad = [damagedVolume(), scratchFile("empty.h5", ""), join(scratchFolder(), "absent.h5")];
  const ingest = await hagel(
    ["ingest", ...bad, dirname(radarFile(TIME)), modelFile(TIME), districtsFile()],
    environment,
  );
  expect(ingest.exitCode).toBe(1);
  expect(ingest.stdout).toContain("3 file(s) taken in, 3 refused");
  for (const line of [
    /damaged.h5: damaged .*; get a new copy/,
    /empty.h5: empty; copy/,
    /absent.h5: no such file/,
    /files .* 6\/6/,
  ]) {
    expect(ingest.stderr).toMatch(line);
  }
  expect([existsSync(bad[0]), postgresRuns(environment.HAGEL_HOME)]).toEqual([true, false]);

  const document = scratchFile("operations.graphql", `${LEADERS} query Other { notInThisSchema }`);
  const query = await hagel(
    ["query", document, "--operation", "Leaders", "--variables", '{"date":"2021-06-18"}'],
    environment,
  );
  expect([query.exitCode, JSON.parse(query.stdout)]).toEqual([0, STORMY]);
  const wrong = await hagel(["query", document, "--operation", "Other"], environment);
  expect([wrong.exitCode, JSON.parse(wrong.stdout).errors.length]).toEqual([1, 1]);
});

test("DATABASE_URL picks another Postgres, and inspect needs none", async () => {
  const environment = { ...newHome(), DATABASE_URL: await emptyDatabase() };
  const volume = radarFile(TIME);
  const ingest = await hagel(["ingest", volume], environment);
  expect([ingest.exitCode, ingest.stderr]).toEqual([
    0,
    expect.stringContaining("2021-06-18 has no probability of hail"),
  ]);

  const inspect = await hagel(["inspect", volume, "--json"], { HAGEL_HOME: environment.HAGEL_HOME });
  expect(JSON.parse(inspect.stdout)).toMatchObject({
    kind: "radar",
    format: "ODIM_H5",
    latitude: 52,
    sweeps: { length: 10 },
  });
  expect(readdirSync(environment.HAGEL_HOME)).toEqual([]);
});

test("serve takes its inbox in through cron, quarantines bad files, shares its archive, and stops cleanly", async () => {
  const environment = { ...newHome(), HAGEL_INBOX_SETTLE_SECONDS: "1" };
  const [inbox, quarantine] = ["inbox", "quarantine"].map((name) => join(environment.HAGEL_HOME, name));
  const server = await startServer("serve", environment);
  await eventually(() => server.output.stdout).toMatch(/The archive is empty.*radar volumes/s);

  writeFileSync(join(inbox, "letter.txt"), "Dear Hagel");
  for (const path of [damagedVolume(), radarFile(TIME), modelFile(TIME), districtsFile()])
    copyFileSync(path, join(inbox, basename(path)));
  await eventually(() => server.ask(LEADERS, { date: "2021-06-18" })).toEqual(STORMY);
  await eventually(() => readdirSync(inbox)).toEqual([]);
  expect(readdirSync(quarantine)).toEqual([
    "damaged.h5",
    "damaged.h5.reason.txt",
    "letter.txt",
    "letter.txt.reason.txt",
  ]);
  const { url } = (await server.ask("{ frame { layer(product: POH) { png { url } } } }")).data.frame.layer.png;
  expect((await fetch(url)).headers.get("content-type")).toBe("image/png");
  const offGrid = await server.ask("{ frame { isotherms(latitude: 0, longitude: 0) { source } } }");
  expect(offGrid.errors[0].extensions.code).toBe("BAD_USER_INPUT");

  expect((await hagel(["ingest", radarFile("2021-06-18T18:05:00Z")], environment)).exitCode).toBe(0);
  expect((await server.ask("{ frames { totalCount } }")).data.frames.totalCount).toBe(2);
  server.child.kill("SIGTERM");
  expect([(await server.ended).exitCode, postgresRuns(environment.HAGEL_HOME)]).toEqual([0, false]);
});

test("Postgres stops even if its last user is killed", async () => {
  const environment = newHome();
  const server = await startServer("serve", environment);
  expect(postgresRuns(environment.HAGEL_HOME)).toBe(true);
  server.child.kill("SIGKILL");
  await eventually(() => postgresRuns(environment.HAGEL_HOME)).toBe(false);
});
