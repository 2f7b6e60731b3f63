import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import sharp from "sharp";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { exampleQueries } from "../../src/api/examples.js";
import { type HttpServer, startHttpServer } from "../../src/api/http-server.js";
import { packagePath } from "../../src/package-root.js";
import { silentLog, sql, type TestArchive, testArchive } from "../support/archive.js";
import { DISTRICTS, districtsFile, modelFile, radarFile, STORM } from "../support/files.js";
import { scratchFile } from "../support/scratch.js";

const DAY = 'day(date: "2021-06-18")';
const PERIOD = 'from: "2021-06-17", to: "2021-06-18"';
const AWKWARD_CODE = "</script>'; DROP TABLE district; --";

let hagel: TestArchive;
let server: HttpServer;
let files: string[];

beforeAll(async () => {
  hagel = await testArchive();
  files = [
    radarFile("2021-06-18T18:00:00Z", [{ ...STORM, coreTopKm: 3 }]),
    radarFile("2021-06-18T18:10:00Z"),
    radarFile("2021-06-18T18:20:00Z", []),
    modelFile("2021-06-18T18:00:00Z"),
    scratchFile(
      "reports.csv",
      "date,district,lat,lon\n2021-06-18,,52.2,5.8\n2021-06-18,2,,\n2021-06-18,3,,\n2021-06-18,77,,\n",
    ),
    districtsFile(),
  ];
  await hagel.ingest(...files);
  server = await startHttpServer(
    { archive: hagel.archive, run: hagel.workers.run },
    { host: "127.0.0.1", port: 0, publicUrl: null },
    silentLog,
  );
});

afterAll(async () => {
  await server.close();
  await hagel[Symbol.asyncDispose]();
});

test("a day's table is ranked, and keeps no echo apart from not observed", async () => {
  const { day } = await hagel.query(`{ ${DAY} { districts { nodes {
    district { name } poh reading(product: POH) { status } observation peakTime } } } }`);
  expect(
    day.districts.nodes.map((row: any) => [
      row.district.name,
      row.poh !== null,
      row.reading.status,
      row.observation,
      row.peakTime,
    ]),
  ).toEqual([
    ["Stormy", true, "VALUE", "PARTLY_OBSERVED", "2021-06-18T18:10:00Z"],
    ["Dry", false, "NO_ECHO", "PARTLY_OBSERVED", null],
    ["Unseen", false, "NOT_OBSERVED", "NOT_OBSERVED", null],
  ]);
});

test("another POH curve needs no reprocessing, and a row follows its list's curve", async () => {
  const { day } = await hagel.query(`{ ${DAY} { layer(product: POH, pohCurve: SUMMER_2000) { max { value } }
    districts(pohCurve: SUMMER_2000, first: 1) { nodes { poh knmi: poh(pohCurve: KNMI) delta: max(product: WALDVOGEL) } } } }`);
  const [{ poh, knmi, delta }] = day.districts.nodes;
  expect(knmi).toBeCloseTo(0.319 + 0.133 * delta, 5);
  expect(poh).toBeCloseTo(0.65 + ((delta - 1.75) * 0.2) / 2.25, 5);
  expect(day.layer.max.value).toBe(poh);
});

test("a maximum keeps to its circle, and says how much of it was observed", async () => {
  const near = (latitude: number, longitude: number, radiusKm: number) =>
    `max(near: { latitude: ${latitude}, longitude: ${longitude}, radiusKm: ${radiusKm} }) { status observedShare }`;
  const { layer } = (
    await hagel.query(`{ ${DAY} { layer(product: POH) {
    on: ${near(52.2, 5.8, 0)} beside: ${near(52.1, 5.65, 10)} reaching: ${near(52.1, 5.65, 14)} edge: ${near(52, 6.275, 5)} unseen: ${near(51.52, 6.3, 2)}
  } } }`)
  ).day;
  expect(Object.values(layer).map((max: any) => max.status)).toEqual([
    "VALUE",
    "NO_ECHO",
    "VALUE",
    "NO_ECHO",
    "NOT_OBSERVED",
  ]);
  expect(layer.edge.observedShare).toBeCloseTo(0.5, 0);
  expect([layer.beside.observedShare, layer.unseen.observedShare]).toEqual([1, 0]);
});

test("an area counts pixels strictly above the threshold", async () => {
  const peak = (await hagel.query(`{ ${DAY} { layer(product: WALDVOGEL) { max { value } } } }`)).day.layer.max.value;
  const { layer } = (
    await hagel.query(`{ ${DAY} { layer(product: WALDVOGEL) {
    at: areaAboveKm2(threshold: ${peak}) below: areaAboveKm2(threshold: ${peak - 0.005}) } } }`)
  ).day;
  expect([layer.at, layer.below >= 1]).toEqual([0, true]);
});

test("a time without data has no frame, and its day is not observed", async () => {
  expect(
    await hagel.query(`{ frame(at: "2021-06-18T18:05:00Z") { time } inSlot: frame(at: "2021-06-18T20:14:59+02:00") { time }
    day(date: "2021-06-10") { coverage observation layer(product: CAPPI) { unit } } }`),
  ).toEqual({
    frame: null,
    inSlot: { time: "2021-06-18T18:10:00Z" },
    day: { coverage: 0, observation: "NOT_OBSERVED", layer: null },
  });
});

test("verification scores what was observed, and counts the rest apart", async () => {
  const verify = async (more = "") =>
    (
      await hagel.query(`{ verification(input: { product: WALDVOGEL, ${PERIOD}, thresholds: [20, 1.75] ${more} }) {
      curve { table { hits falseAlarms misses nonEvents } } best { threshold }
      districtDaysScored districtDaysLeftOut reports reportsUnplaced warnings } }`)
    ).verification;
  expect(await verify()).toEqual({
    curve: [
      { table: { hits: 0, falseAlarms: 0, misses: 2, nonEvents: 0 } },
      { table: { hits: 1, falseAlarms: 0, misses: 1, nonEvents: 0 } },
    ],
    best: { threshold: 1.75 },
    districtDaysScored: 2,
    districtDaysLeftOut: 4,
    reports: 4,
    reportsUnplaced: 1,
    warnings: [expect.stringContaining("in no district"), expect.stringContaining("partly observed")],
  });
  expect((await verify("toleranceKm: 60")).curve[1].table.hits).toBe(2);
  expect(await verify("minCoverage: 0.5")).toMatchObject({ districtDaysScored: 0, best: null });
});

test("every answer names its files, model runs and methods", async () => {
  const provenance = "provenance { upToDate modelRuns methods { version rangeKm } files { nodes { sha256 } } }";
  const data = await hagel.query(`{ frame { ${provenance} } ${DAY} { ${provenance} }
    verification(input: { product: POH, ${PERIOD}, thresholds: [0.5] }) { ${provenance} } }`);
  const of = (paths: string[]) => ({
    upToDate: true,
    modelRuns: ["2021-06-18T18:00:00Z"],
    methods: [{ version: 1, rangeKm: 60 }],
    files: {
      nodes: paths
        .map((path) => createHash("sha256").update(readFileSync(path)).digest("hex"))
        .sort()
        .map((sha256) => ({ sha256 })),
    },
  });
  expect(data).toEqual({
    frame: { provenance: of([files[2], files[3]]) },
    day: { provenance: of(files.toSpliced(4, 1)) },
    verification: { provenance: of(files) },
  });
});

test("an answer says when files have yet to reach it", async () => {
  await using other = await testArchive();
  await other.workers.run("ingestFile", files[0]);
  expect((await other.query(`{ ${DAY} { provenance { upToDate } } }`)).day.provenance.upToDate).toBe(false);
});

test.each([
  ["frames(", "time", 3],
  ["frames(order: NEWEST_FIRST,", "time", 3],
  ['frames(from: "2021-06-18T18:12:00Z", to: "2021-06-18T18:20:00Z",', "time", 2],
  ["days(", "date", 1],
  ["districts(", "code", 3],
  ["files(", "sha256", 6],
])("%s ...) pages through all of its items", async (list, key, count) => {
  const page = async (first: number, after?: string) =>
    (
      await hagel.query(
        `query($after: String) { list: ${list} first: ${first}, after: $after) {
      totalCount pageInfo { hasNextPage endCursor } nodes { ${key} } } }`,
        { after },
      )
    ).list;
  const pages = [await page(1)];
  while (pages.at(-1).pageInfo.hasNextPage) pages.push(await page(1, pages.at(-1).pageInfo.endCursor));
  expect(pages.map((each) => each.totalCount)).toEqual(Array(count).fill(count));
  expect(pages.flatMap((each) => each.nodes)).toEqual((await page(100)).nodes);
});

test.each([
  ['{ day(date: "2021-06-31") { date } }', /2021-06-31.*not a date/],
  ['{ frame(at: "noon") { time } }', /noon.*not a time/],
  ["{ frame { layer(product: POH) { at(latitude: 152, longitude: 5) { value } } } }", /latitude must be/],
  [
    "{ frame { layer(product: POH) { at(latitude: 5, longitude: 52) { value } } } }",
    /latitude 5, longitude 52 is off the grid/,
  ],
  [
    "{ frame { layer(product: POH) { max(near: { latitude: 52, longitude: 5, radiusKm: -1 }) { value } } } }",
    /radiusKm/,
  ],
  [
    "{ frame { layer(product: POH) { png(near: { latitude: 0, longitude: 0, radiusKm: 9 }) { url } } } }",
    /off the grid/,
  ],
  [`{ ${DAY} { districts(minPoh: 25) { totalCount } } }`, /minPoh must be from 0 to 1/],
  [`{ ${DAY} { districts(first: -1) { totalCount } } }`, /first must be/],
  ['{ frames(after: "nonsense") { totalCount } }', /after is not a cursor/],
  ['{ districts(after: "nonsense") { totalCount } }', /after is not a cursor/],
  [`{ district(code: ${JSON.stringify(AWKWARD_CODE)}) { name } }`, /no district has the code/],
  ['{ district(code: "1", set: "counties") { name } }', /set "counties".*nl-municipalities/],
  ['{ district(code: "1", year: 1999) { name } }', /year 1999.*2021/],
  [
    '{ district(code: "1") { hailHistory(from: "2021-06-19", to: "2021-06-18") { totalCount } } }',
    /from .* is after to/,
  ],
  [`{ verification(input: { product: POH, ${PERIOD}, thresholds: [] }) { warnings } }`, /thresholds/],
  [
    `{ verification(input: { product: POH, ${PERIOD}, thresholds: [1], toleranceKm: -1 }) { warnings } }`,
    /toleranceKm/,
  ],
])("%s names its bad argument, without a stack trace", async (query, cause) => {
  const { errors } = await hagel.reply(query);
  expect(errors).toMatchObject([{ message: expect.stringMatching(cause) }]);
  expect(Object.keys(errors[0].extensions)).toEqual(["code"]);
});

test("a fault of our own shows no internals", async () => {
  await using broken = await testArchive();
  await sql(broken.url, "DROP TABLE radar CASCADE");
  expect((await broken.reply("{ radars { id } }")).errors).toMatchObject([
    { message: "Hagel could not answer; the cause is in its log" },
  ]);
});

test("the examples of the explorer and of the manual all run", async () => {
  const inManual = ["README.md", "docs/api.md"].flatMap((name) =>
    [...readFileSync(packagePath(name), "utf8").matchAll(/```graphql\n(.*?)```/gs)].map(([, query]) =>
      query.replaceAll("GM1700", "GM0001"),
    ),
  );
  expect(inManual.length).toBeGreaterThan(2);
  for (const query of [...Object.values(exampleQueries("2021-06-18", "GM0001")), ...inManual]) {
    expect((await hagel.reply(query)).errors, query).toBeUndefined();
  }
});

describe("over HTTP", () => {
  test.each(["", "(style: OVERLAY, scale: CONTINUOUS, near: { latitude: 52.2, longitude: 5.8, radiusKm: 20 })"])(
    "png%s gives the same picture by URL as inline, at its stated size",
    async (choices) => {
      const query = `{ ${DAY} { layer(product: POH, pohCurve: WITT) { png${choices} { url width height base64 } } } }`;
      const { png } = (await hagel.query(query)).day.layer;
      const response = await fetch(png.url.replace("http://127.0.0.1", server.url));
      const bytes = Buffer.from(await response.arrayBuffer());
      expect(response.headers.get("content-type")).toBe("image/png");
      expect(bytes.equals(Buffer.from(png.base64, "base64"))).toBe(true);
      expect(await sharp(bytes).metadata()).toMatchObject({ width: png.width, height: png.height });
    },
  );

  test.each([
    ["latest/HAIL.png", 400, /product/],
    ["yesterday/POH.png", 400, /yesterday/],
    ["latest/POH.png?style=fancy", 400, /style/],
    ["latest/POH.png?near=52,x,3", 400, /longitude/],
    ["2021-06-18T12:00:00Z/POH.png", 404, /No radar/],
    ["latest/AUER.png", 404, /cloud-top/],
  ])("/maps/%s gives %i with the cause", async (path, status, cause) => {
    const response = await fetch(`${server.url}/maps/${path}`);
    expect([response.status, await response.json()]).toEqual([status, { message: expect.stringMatching(cause) }]);
  });

  test("the explorer needs nothing from elsewhere, and users' text cannot end its script", async () => {
    await using other = await testArchive();
    await other.ingest(districtsFile("odd.json", [{ ...DISTRICTS[0], code: AWKWARD_CODE }]));
    const settings = { host: "127.0.0.1", port: 0, publicUrl: null };
    const { url, close } = await startHttpServer(
      { archive: other.archive, run: other.workers.run },
      settings,
      silentLog,
    );
    const page = await (await fetch(url, { headers: { accept: "text/html" } })).text();
    const assets = [...page.matchAll(/(?:src|href)="(explorer[^"]+)"/g)].map(([, path]) => fetch(`${url}/${path}`));
    const sizes = await Promise.all(assets.map(async (asset) => (await (await asset).text()).length > 10_000));
    await close();
    expect(sizes).toEqual([true, true, true, true]);
    expect(page).not.toMatch(/https?:/);
    expect(page).toContain("\\u003c/script>'; DROP TABLE");
  });
});
