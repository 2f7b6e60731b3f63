import { copyFileSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parse, print, separateOperations } from "graphql";
import sharp from "sharp";
import { expect, test } from "vitest";
import { PRODUCTS } from "../../src/detection/products.js";
import { testArchive } from "../support/archive.js";
import { eventually, hagel, startServer } from "../support/cli.js";
import { describeSamples, expected, sample } from "../support/samples.js";
import { scratchFile, scratchFolder } from "../support/scratch.js";

const OPERATIONS = sample("../operations.graphql");
const operation = (name: string) => print(separateOperations(parse(readFileSync(OPERATIONS, "utf8")))[name]);

function toleranceOf(product: string, value: number) {
  if (["CAPPI", "MAX_PPI", "AUER"].includes(product)) return 1.5;
  return ["ECHO_TOP", "WALDVOGEL"].includes(product) ? 0.3 : 0.15 * value;
}

describeSamples("real storms", () => {
  test.each(["herwijnen", "herwijnen-on-the-2001-grid", "helchteren", "captains-flat"])("%s", async (name) => {
    const storm = expected("storms")[name];
    const hasModel = storm.files.some((path: string) => path.includes("hirlam"));
    const HAGEL_ISOTHERMS = hasModel ? "" : `${storm.freezingLevelM},${storm.minus20LevelM}`;
    await using archive = await testArchive({ HAGEL_GRID: storm.grid, HAGEL_RANGE_KM: "", HAGEL_ISOTHERMS });
    await archive.ingest(...storm.files.map(sample));
    const at = (await archive.query("{ frame { time } }")).frame.time;
    const ask = async (product: string) =>
      (await archive.query(operation("Storm"), { at, product, ...storm.cell, threshold: 1.75 })).frame;

    for (const [product, value] of Object.entries<number>(storm.maxWithin10Km)) {
      expect(Math.abs((await ask(product)).layer.max.value - value), product).toBeLessThanOrEqual(
        toleranceOf(product, value),
      );
    }
    const { isotherms, layer } = await ask("WALDVOGEL");
    expect(Math.abs(isotherms.freezingLevelM - storm.freezingLevelM)).toBeLessThanOrEqual(15);
    expect(Math.abs(isotherms.minus20LevelM - storm.minus20LevelM)).toBeLessThanOrEqual(15);
    const { grid } = archive.archive;
    const { column, row } = grid.pixelHolding(storm.cell)!;
    const pixels = storm.pixelsWithWaldvogelAbove1_75;
    expect(Math.abs(layer.areaAboveKm2 / grid.pixelAreaKm2(column, row) - pixels)).toBeLessThanOrEqual(
      Math.max(3, 0.2 * pixels),
    );

    const { day } = await archive.query(operation("DailyBin"), { date: at.slice(0, 10) });
    for (const [label, deltaKm] of Object.entries<number>(storm.districtWaldvogelKm ?? {})) {
      const found = day.districts.nodes.find(({ district }: any) => `${district.code} ${district.name}` === label);
      expect(Math.abs(found.heightDifference - deltaKm), label).toBeLessThanOrEqual(0.3);
    }
  });

  test("of the KNMI and ODIM twins of a volume, one is taken, for one radar", async () => {
    const twins = [
      "radar/odim/nl/ODIM_RAD_NL62_VOL_NA_202106181850.h5",
      "radar/knmi/KNMI_RAD_NL62_VOL_NA_202106181850.h5",
    ];
    const answerAfter = async (paths: string[]) => {
      await using archive = await testArchive({ HAGEL_GRID: "knmi-2.5km", HAGEL_RANGE_KM: "" });
      await archive.ingest(...paths.map(sample));
      return archive.query(
        "{ radars { id antennaHeightM } frame { layer(product: VIL) { areaAboveKm2(threshold: 1) } } }",
      );
    };
    const both = await answerAfter(twins);
    expect(both.radars).toEqual([{ id: "nlhrw", antennaHeightM: 27 }]);
    // Alone they differ a little, since only the ODIM file states the beam width.
    expect([await answerAfter([twins[0]]), await answerAfter([twins[1]])]).toContainEqual(both);
    expect(await answerAfter(twins.toReversed())).toEqual(both);
  });

  test("from the command line: Herwijnen's storm as a day, a history and a score", async () => {
    const environment = { HAGEL_HOME: scratchFolder() };
    const ask = async (name: string, variables: object) =>
      JSON.parse(
        (await hagel(["query", OPERATIONS, "--operation", name, "--variables", JSON.stringify(variables)], environment))
          .stdout,
      ).data;
    const reports = scratchFile("reports.csv", "date,district\n2021-06-18,GM1700\n2021-06-18,GM0935\n");
    expect(
      (await hagel(["ingest", ...expected("storms").herwijnen.files.map(sample), reports], environment)).exitCode,
    ).toBe(0);

    const leaders = (await ask("DailyBin", { date: "2021-06-18" })).day.districts.nodes.slice(0, 3);
    for (const name of ["Twenterand", "Tubbergen"]) {
      expect(leaders.find(({ district }: any) => district.name === name).poh).toBeCloseTo(0.68, 2);
    }
    expect(
      (await ask("DistrictHistory", { code: "1700", from: "2021-06-17", to: "2021-06-19" })).district.hailHistory,
    ).toMatchObject({
      daysObserved: 0,
      daysPartlyObserved: 1,
      daysNotObserved: 2,
      nodes: [{ date: "2021-06-18", peakTime: "2021-06-18T18:50:00Z", winterHail: false }],
    });
    const period = { from: "2021-06-18", to: "2021-06-18" };
    const [{ table }] = (await ask("Verify", { product: "WALDVOGEL", ...period, thresholds: [1.75] })).verification
      .curve;
    expect([table.hits, table.misses, table.falseAlarms > 0]).toEqual([1, 1, true]);
  });

  test("through the inbox: a map of each product comes over HTTP", async () => {
    const environment = { HAGEL_HOME: scratchFolder() };
    const server = await startServer("serve", environment);
    for (const path of expected("storms").herwijnen.files)
      copyFileSync(sample(path), join(environment.HAGEL_HOME, "inbox", basename(path)));
    const status = '{ day(date: "2021-06-18") { missing { product } districts(minPoh: 0.65) { totalCount } } }';
    await eventually(async () => (await server.ask(status)).data.day).toEqual({
      missing: [],
      districts: { totalCount: 3 },
    });
    for (const { name } of PRODUCTS) {
      const response = await fetch(`${server.url}/maps/2021-06-18T18:50:00Z/${name}.png`);
      expect((await sharp(await response.arrayBuffer()).metadata()).format, name).toBe("png");
    }
  });
});
