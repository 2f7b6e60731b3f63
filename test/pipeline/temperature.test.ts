import { expect, test } from "vitest";
import { type TestArchive, testArchive } from "../support/archive.js";
import { cloudTopFile, districtsFile, modelFile, radarFile, STORM } from "../support/files.js";

const TIME = "2021-06-18T18:00:00Z";
const PLACE = `latitude: ${STORM.latitude}, longitude: ${STORM.longitude}`;

async function frameOf(hagel: TestArchive) {
  const { frame } = await hagel.query(`{ frame {
    winterHail missing { product reason } isotherms(${PLACE}) { freezingLevelM minus20LevelM source modelRun }
    top: layer(product: ECHO_TOP) { at(${PLACE}) { value } } delta: layer(product: WALDVOGEL) { at(${PLACE}) { value } }
  } }`);
  return { ...frame, absent: frame.missing.map((each: any) => each.product) };
}

test("without temperature nothing is invented, and the day is not covered for POH", async () => {
  await using hagel = await testArchive();
  await hagel.ingest(radarFile(TIME), districtsFile());
  const frame = await frameOf(hagel);
  expect(frame).toMatchObject({ isotherms: null, delta: null, winterHail: null });
  expect(frame.absent).toEqual(["AUER", "WALDVOGEL", "SHI", "POH", "POSH", "MESH"]);
  expect(frame.missing[3].reason).toContain("HAGEL_ISOTHERMS");
  const { day, district } = await hagel.query(`{
    day(date: "2021-06-18") { coverage vil: coverage(product: VIL) }
    district(code: "1") { hailHistory(from: "2021-06-18", to: "2021-06-18") { daysNotObserved } } }`);
  expect([day.coverage, day.vil > 0, district.hailHistory.daysNotObserved]).toEqual([0, true, 1]);
});

test("a model serves up to and including 6 hours away; then the nearest wins, then the newest run", async () => {
  await using hagel = await testArchive();
  const freezingLevelAfter = async (valid: string, seaLevelC: number, run = valid) => {
    await hagel.ingest(modelFile(valid, { seaLevelC, run }));
    const { isotherms, top, delta } = await frameOf(hagel);
    if (isotherms) expect(delta.at.value).toBeCloseTo(top.at.value - isotherms.freezingLevelM / 1000, 1);
    return isotherms && Math.round(isotherms.freezingLevelM / 100) * 100;
  };
  await hagel.ingest(radarFile(TIME));
  expect(await freezingLevelAfter("2021-06-18T11:00:00Z", 26)).toBeNull();
  expect(await freezingLevelAfter("2021-06-19T00:00:00Z", 26)).toBe(4000);
  expect(await freezingLevelAfter("2021-06-18T17:00:00Z", 19.5, "2021-06-18T06:00:00Z")).toBe(3000);
  expect(await freezingLevelAfter("2021-06-18T17:00:00Z", 22.75, "2021-06-18T12:00:00Z")).toBe(3500);
  expect(await freezingLevelAfter("2021-06-18T17:00:00Z", 13, "2021-06-18T00:00:00Z")).toBe(3500);
});

test("cloud tops serve up to 30 minutes away", async () => {
  await using hagel = await testArchive();
  await hagel.ingest(radarFile(TIME), cloudTopFile("2021-06-18T18:31:00Z"));
  expect((await frameOf(hagel)).absent).toContain("AUER");
  await hagel.ingest(cloudTopFile("2021-06-18T17:30:00Z"));
  expect((await frameOf(hagel)).absent).not.toContain("AUER");
});

test("part of a profile is held, says what it lacks, and is completed by the rest", async () => {
  await using hagel = await testArchive();
  const lacking = async () => (await hagel.query("{ files(kind: MODEL) { nodes { lacking } } }")).files.nodes;
  await hagel.ingest(radarFile(TIME));
  const result = await hagel.tryIngest(modelFile(TIME, { keep: (field) => field.quantity !== "surfacePressurePa" }));
  expect(result).toMatchObject({ status: "stored", notes: [expect.stringContaining("lacks surface pressure")] });
  expect([await lacking(), (await frameOf(hagel)).delta]).toEqual([[{ lacking: ["surface pressure"] }], null]);

  await hagel.ingest(modelFile(TIME, { keep: (field) => field.quantity === "surfacePressurePa" }));
  expect(await lacking()).toEqual([{ lacking: [] }, { lacking: [] }]);
  expect((await frameOf(hagel)).absent).toEqual(["AUER"]);
});

test("HAGEL_ISOTHERMS is recorded with the volume, outlasts the setting, and yields to a model", async () => {
  await using plain = await testArchive();
  await using assuming = await testArchive({ DATABASE_URL: plain.url, HAGEL_ISOTHERMS: "1800,5000" });
  const volume = radarFile(TIME);
  await plain.ingest(volume);
  await assuming.ingest(volume);
  await plain.ingest(volume, cloudTopFile(TIME));
  expect(await frameOf(plain)).toMatchObject({
    absent: [],
    winterHail: true,
    isotherms: { freezingLevelM: 1800, minus20LevelM: 5000, source: "HAGEL_ISOTHERMS", modelRun: null },
  });
  await plain.ingest(modelFile(TIME));
  expect(await frameOf(plain)).toMatchObject({ winterHail: false, isotherms: { modelRun: TIME } });
});

test("winter hail goes by the field nearest noon, also one that no scan uses", async () => {
  await using hagel = await testArchive();
  await hagel.ingest(radarFile("2021-06-18T23:00:00Z"), modelFile("2021-06-19T00:00:00Z"));
  expect((await frameOf(hagel)).winterHail).toBeNull();
  await hagel.ingest(modelFile("2021-06-18T12:00:00Z", { seaLevelC: 10 }), modelFile("2021-06-18T06:00:00Z"));
  expect((await frameOf(hagel)).winterHail).toBe(true);
});
