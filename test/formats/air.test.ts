import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { NO_CLOUD_TOP } from "../../src/atmosphere/atmosphere.js";
import { simulateModel } from "../../src/demo/air.js";
import { InputError } from "../../src/errors.js";
import { readIbmFloat, unpackBits } from "../../src/formats/grib/numbers.js";
import { encodeGrib1 } from "../../src/formats/grib/write-grib1.js";
import { timesMs, unpack } from "../../src/formats/netcdf/cf.js";
import { writeCloudTops } from "../../src/formats/netcdf/write-cloud-tops.js";
import { modelFile, readContent } from "../support/files.js";
import { scratchFile } from "../support/scratch.js";

describe("GRIB 1", () => {
  test("numbers", () => {
    expect(readIbmFloat(Buffer.from("c276a000", "hex"), 0)).toBe(-118.625);
    expect([...unpackBits(Buffer.from("abcdef", "hex"), 12, 2)]).toEqual([0xabc, 0xdef]);
    expect([...unpackBits(Buffer.from("fffffffe", "hex"), 31, 1)]).toEqual([2 ** 31 - 1]);
    expect([...unpackBits(Buffer.alloc(0), 0, 2)]).toEqual([0, 0]);
  });

  test("a forecast keeps its times, lattice, level and values", () => {
    const [runTimeMs, validTimeMs] = [Date.parse("2000-12-31T18:00Z"), Date.parse("2001-01-01T03:00Z")];
    const { fields, coefficients } = simulateModel(runTimeMs, validTimeMs, ({ latitude }) => latitude / 2);
    const original = fields.at(-2)!;
    const padded = Buffer.concat([
      Buffer.from("HEADER\r\n"),
      encodeGrib1(original, coefficients, false),
      Buffer.alloc(100),
    ]);
    const [field] = readContent(scratchFile("m", padded)).fields;
    expect(field).toMatchObject({ runTimeMs, validTimeMs, quantity: "temperatureK", lattice: original.lattice });
    expect(field.level).toMatchObject({ number: 31, isLowest: true, b: expect.closeTo(original.level!.b, 5) });
    expect([...field.values]).toEqual([...original.values].map((kelvin) => expect.closeTo(kelvin, 3)));
  });

  test("a message that has lost its start is not skipped in silence", () => {
    const bytes = readFileSync(modelFile("2021-06-18T18:00Z"));
    bytes[bytes.indexOf("GRIB", 10)] = 0;
    expect(() => readContent(scratchFile("m", bytes))).toThrow(/lost its start/);
  });

  test("an impossible temperature is refused", () => {
    expect(() => readContent(modelFile("2021-06-18T18:00Z", { seaLevelC: 300 }))).toThrow(
      /temperatureK on level \d+ is/,
    );
  });

  test("an altered file ends in a result or a named error", () => {
    const bytes = readFileSync(modelFile("2021-06-18T18:00Z", { keep: (field) => field.level?.number === 31 }));
    const property = fc.property(fc.nat(400), fc.nat(255), (offset, byte) => {
      try {
        return readContent(scratchFile("m", Buffer.from(bytes).fill(byte, offset, offset + 1))).kind === "model";
      } catch (error) {
        return error instanceof InputError;
      }
    });
    fc.assert(property, { seed: 2001, numRuns: 300 });
  });
});

describe("CF netCDF", () => {
  test("cloud tops come in °C, with clear sky apart", () => {
    const lattice = { southPole: null, firstXDeg: 4, firstYDeg: 53, stepXDeg: 0.5, stepYDeg: -1, columns: 3, rows: 2 };
    const image = { lattice, values: Float32Array.of(-50, -40, Number.NaN, 0, 10, 20), timeMs: 1.6e12 };
    const [read] = readContent(scratchFile("tops", (path) => writeCloudTops(path, image, false))).cloudTopsC;
    expect(read).toMatchObject({ lattice, timeMs: 1.6e12 });
    expect([...read.values]).toEqual([-50, -40, NO_CLOUD_TOP, 0, 10, 20].map((celsius) => expect.closeTo(celsius)));
  });

  test.each([
    [-200, /holds -200.0 °C/],
    [Number.NaN, /only fill values/],
  ])("an image of %f °C does not pass for a clear sky", (celsius, cause) => {
    const lattice = { southPole: null, firstXDeg: 4, firstYDeg: 53, stepXDeg: 1, stepYDeg: 1, columns: 2, rows: 2 };
    const image = { lattice, values: new Float32Array(4).fill(celsius), timeMs: 1.6e12 };
    expect(() => readContent(scratchFile("tops", (path) => writeCloudTops(path, image, false)))).toThrow(cause);
  });

  test("_Unsigned applies to values and fill value alike", () => {
    const attributes: Record<string, (string | number)[]> = {
      _Unsigned: ["true"],
      _FillValue: [-1],
      scale_factor: [2],
    };
    const variable = { name: "ctt", dimensions: [], shape: [], valueBytes: 1, read: () => [100, -106, -1] };
    expect([...unpack({ ...variable, attribute: (name) => attributes[name] ?? null })]).toEqual([200, 300, Number.NaN]);
  });

  test.each([
    ["hours since 2021-6-18", 18, "2021-06-18T18:00Z"],
    ["minutes since 2021-06-18T18:00:00Z", 45, "2021-06-18T18:45Z"],
    ["days since 2021-06-18 02:00:00.0 +02:00", 0.5, "2021-06-18T12:00Z"],
  ])("%s", (units, value, time) => {
    const attribute = (name: string) => (name === "units" ? [units] : null);
    expect(timesMs({ name: "time", dimensions: [], shape: [], valueBytes: 8, attribute, read: () => [value] })).toEqual(
      [Date.parse(time)],
    );
  });
});
