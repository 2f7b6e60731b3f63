import { expect, test } from "vitest";
import { Inbox } from "../../src/feeds/inbox.js";
import { applyRetention } from "../../src/pipeline/retention.js";
import { DAY_MS, isoTime, MINUTE_MS } from "../../src/time.js";
import { sql, type TestArchive, testArchive } from "../support/archive.js";
import {
  box,
  DISTRICTS,
  DRY_PLACE,
  districtsFile,
  EAST_RADAR,
  modelFile,
  OUT_OF_RANGE,
  radarFile,
  STORM,
  WEST_RADAR,
} from "../support/files.js";
import { scratchFile, scratchFolder } from "../support/scratch.js";

const TIME = "2021-06-18T18:00:00Z";
const ASSUMED = { HAGEL_ISOTHERMS: "4000,7000" };

async function readingAt(
  hagel: TestArchive,
  { latitude, longitude }: typeof DRY_PLACE,
  period = "frame",
  product = "POH",
) {
  const at = `at(latitude: ${latitude}, longitude: ${longitude}) { status value }`;
  return (await hagel.query(`{ period: ${period} { layer(product: ${product}) { ${at} } } }`)).period.layer?.at;
}

test.each(["knmi-1km", "knmi-2.5km", "around:52,5.5,60", "EPSG:28992;0,300000,280000,625000;2000"])(
  "on %s the storm is in its place, and the three states stay apart",
  async (grid) => {
    await using hagel = await testArchive({ ...ASSUMED, HAGEL_GRID: grid });
    await hagel.ingest(radarFile(TIME));
    for (const period of ["frame", 'day(date: "2021-06-18")']) {
      const statuses = [];
      for (const place of [STORM, DRY_PLACE, OUT_OF_RANGE])
        statuses.push((await readingAt(hagel, place, period)).status);
      expect(statuses).toEqual(["VALUE", "NO_ECHO", "NOT_OBSERVED"]);
    }
    const { layer } = (
      await hagel.query(
        "{ frame { layer(product: CAPPI) { areaAboveKm2(threshold: 40) max { latitude longitude } } } }",
      )
    ).frame;
    expect(layer.max).toEqual({
      latitude: expect.closeTo(STORM.latitude, 1),
      longitude: expect.closeTo(STORM.longitude, 1),
    });
    // The simulated core falls by 10 dB per squared radius.
    const radiusErrorKm =
      Math.sqrt(layer.areaAboveKm2 / Math.PI) - STORM.coreRadiusKm * Math.sqrt((STORM.coreDbz - 40) / 10);
    expect(Math.abs(radiusErrorKm)).toBeLessThan(hagel.archive.grid.layout.pixelM / 1000 / 3);
  },
);

test("radars combine by maximum over those that observed", async () => {
  await using hagel = await testArchive(ASSUMED);
  await hagel.ingest(radarFile(TIME));
  const alone = await readingAt(hagel, STORM);
  await hagel.ingest(radarFile("2021-06-18T18:04:59Z", [], EAST_RADAR));
  expect(await readingAt(hagel, STORM)).toEqual(alone);
  expect((await readingAt(hagel, OUT_OF_RANGE)).status).toBe("NO_ECHO");
  expect((await hagel.query("{ frame { time radars { id } } }")).frame).toEqual({
    time: TIME,
    radars: [{ id: "east" }, { id: "west" }],
  });
});

test("an echo top that the highest beam did not clear is marked as a lower bound", async () => {
  await using hagel = await testArchive(ASSUMED);
  await hagel.ingest(radarFile(TIME, [STORM, { ...STORM, latitude: 52.08, longitude: 5.4 }]));
  const { frame } = await hagel.query(`{ frame { near: echoTopIsLowerBound(latitude: 52.08, longitude: 5.4)
    far: echoTopIsLowerBound(latitude: 52.2, longitude: 5.8) unseen: echoTopIsLowerBound(latitude: 51.52, longitude: 6.3) } }`);
  expect(frame).toEqual({ near: true, far: false, unseen: null });
});

test("a dry frame takes a few kB on the national grid", async () => {
  await using hagel = await testArchive({ ...ASSUMED, HAGEL_GRID: "knmi-1km", HAGEL_RANGE_KM: "240" });
  await hagel.ingest(radarFile(TIME, []));
  const [{ bytes }] = await sql(hagel.url, "SELECT sum(length(pixels))::int AS bytes FROM scan_layer");
  expect(bytes).toBeGreaterThan(0);
  expect(bytes).toBeLessThan(3000);
});

test("a history tells an observed day from a partly observed and an unobserved one", async () => {
  await using hagel = await testArchive(ASSUMED);
  const dryDay = Array.from({ length: 72 }, (_, scan) =>
    isoTime(Date.parse("2021-06-17T00:10:00Z") + scan * 20 * MINUTE_MS),
  );
  await hagel.ingest(...dryDay.map((time) => radarFile(time, [])), radarFile("2021-06-19T18:03:00Z"));
  // Boundaries that come late apply to the days already archived.
  await hagel.ingest(districtsFile());
  const history = async (code: string) =>
    (
      await hagel.query(`{ district(code: "${code}") { hailHistory(from: "2021-06-16", to: "2021-06-20") {
        daysObserved daysPartlyObserved daysNotObserved nodes { date peakTime coverage observation } } } }`)
    ).district.hailHistory;

  // The 18th has only the ten minutes that the last scan of the 17th reaches into it.
  const counts = { daysObserved: 1, daysPartlyObserved: 2, daysNotObserved: 2 };
  const hailDay = { date: "2021-06-19", peakTime: "2021-06-19T18:00:00Z", observation: "PARTLY_OBSERVED" };
  expect(await history("GM0001")).toEqual({
    ...counts,
    nodes: [{ ...hailDay, coverage: expect.closeTo(20 / 1440, 6) }],
  });
  expect(await history("GM0002")).toEqual({ ...counts, nodes: [] });
  expect(await history("GM0003")).toEqual({ daysObserved: 0, daysPartlyObserved: 0, daysNotObserved: 5, nodes: [] });

  const { day, verification } = await hagel.query(`{ day(date: "2021-06-17") { coverage observation }
    verification(input: { product: POH, from: "2021-06-17", to: "2021-06-18", thresholds: [0.5] }) { districtDaysScored } }`);
  expect(day).toEqual({ coverage: expect.closeTo(((2 / 3) * 1430) / 1440, 6), observation: "PARTLY_OBSERVED" });
  expect(verification.districtDaysScored).toBe(2);
});

test("a day uses its own year's boundaries, and a former code still works", async () => {
  await using hagel = await testArchive(ASSUMED);
  const merged = [{ code: "GM0009", name: "Merged", outline: box(5.1, 51.7, 6, 52.3) }];
  const province = [{ ...merged[0], code: "PV1" }];
  await hagel.ingest(radarFile(TIME), districtsFile("x_2019.json", DISTRICTS), districtsFile("x_2025.json", merged));
  await hagel.ingest(districtsFile("provinces.json", province));
  const history = 'year hailHistory(from: "2021-06-18", to: "2021-06-18") { totalCount }';
  expect(
    await hagel.query(`{ districtSets { name years isDefault }
      day(date: "2021-06-18") { districts(minPoh: 0.25) { nodes { district { code } } } }
      former: district(code: "1") { ${history} } merged: district(code: "9") { ${history} }
      province: district(code: "PV1", set: "provinces") { ${history} } }`),
  ).toEqual({
    districtSets: [
      { name: "nl-municipalities", years: [2019, 2025], isDefault: true },
      { name: "provinces", years: [], isDefault: false },
    ],
    day: { districts: { nodes: [{ district: { code: "GM0001" } }] } },
    former: { year: 2019, hailHistory: { totalCount: 1 } },
    merged: { year: 2025, hailHistory: { totalCount: 1 } },
    province: { year: null, hailHistory: { totalCount: 1 } },
  });
});

test("what cannot serve this archive is refused, and leaves no trace", async () => {
  await using hagel = await testArchive();
  const reasonFor = async (path: string) => (await hagel.tryIngest(path)).reason;
  expect(await reasonFor(radarFile(TIME, [], { ...WEST_RADAR, latitude: -35 }))).toContain(
    "HAGEL_GRID=around:-35.000,5.400",
  );
  expect(await reasonFor(radarFile(TIME, [], WEST_RADAR, true))).toContain("simulated");
  expect(await reasonFor(districtsFile("d.json", [{ ...DISTRICTS[0], outline: box(52, 5, 53, 6) }]))).toContain(
    "no district lies on",
  );
  expect((await hagel.query("{ files { totalCount } }")).files.totalCount).toBe(0);
});

test("retention drops old dry volumes, and keeps hail cores, volumes that wait for a model, and all products", async () => {
  await using hagel = await testArchive();
  const dry = "2021-06-18T18:05:00Z";
  const weak = { ...STORM, coreDbz: 35 };
  await hagel.ingest(radarFile(TIME), radarFile(dry, [weak]), radarFile("2021-06-20T12:00:00Z", []), modelFile(TIME));
  const inbox = new Inbox(scratchFolder(), 0);
  const shower = () => readingAt(hagel, STORM, `frame(at: "${dry}")`, "CAPPI");
  const before = await shower();

  expect(await applyRetention(hagel.archive, inbox, Date.now() + 29 * DAY_MS)).toEqual({ volumes: 0, modelParts: 0 });
  expect(await applyRetention(hagel.archive, inbox, Date.now() + 31 * DAY_MS)).toEqual({ volumes: 1, modelParts: 1 });
  expect(await sql(hagel.url, "SELECT slot FROM volume WHERE sweeps IS NULL")).toEqual([{ slot: new Date(dry) }]);

  // Neither a newer model nor another file for the slot may wipe out what the dropped volume showed.
  await hagel.ingest(
    modelFile("2021-06-18T19:00:00Z"),
    radarFile("2021-06-18T18:06:00Z", []),
    modelFile("2021-06-20T12:00:00Z"),
  );
  expect([before.status, await shower()]).toEqual(["VALUE", before]);
  expect((await readingAt(hagel, STORM)).status).toBe("NO_ECHO");
});

test("maxPPI's height limits erase no hail from other products", async () => {
  await using hagel = await testArchive({ ...ASSUMED, HAGEL_MAX_PPI_FLOOR_M: "8000" });
  await hagel.ingest(radarFile(TIME, [{ ...STORM, coreDbz: 50, coreTopKm: 0.5 }]));
  expect((await readingAt(hagel, STORM, "frame", "MAX_PPI")).value).toBeLessThan(15);
  expect((await readingAt(hagel, STORM)).status).toBe("VALUE");
});

test("reports that are loaded again with the right order of day and month move to their day", async () => {
  await using hagel = await testArchive();
  const reports = scratchFile("reports.csv", "date,district\n06/07/2021,1");
  for (const dateOrder of ["month-first", "day-first"] as const) await hagel.tryIngest(reports, { dateOrder });
  expect(await sql(hagel.url, "SELECT date::text FROM report")).toEqual([{ date: "2021-07-06" }]);
});
