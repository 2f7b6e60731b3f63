import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { IncompleteFileError } from "../../src/errors.js";
import { withDeadline } from "../../src/formats/deadline.js";
import { inspectFile } from "../../src/formats/inspect.js";
import { cloudTopFile, districtsFile, modelFile, radarFile, readContent } from "../support/files.js";
import { scratchFile, scratchFolder } from "../support/scratch.js";

const TIME = "2021-06-18T18:00:00Z";
const kinds = {
  radar: () => radarFile(TIME),
  model: () => modelFile(TIME),
  satellite: () => cloudTopFile(TIME),
  districts: () => districtsFile(),
};

test.each(Object.entries(kinds))("a %s file is known by content, and known to be cut wherever it is", (kind, make) => {
  const bytes = readFileSync(make());
  expect(readContent(scratchFile("no-extension", bytes)).kind).toBe(kind);
  for (const length of [0, 5, 50, 131, bytes.length - 7, bytes.length - 1]) {
    expect(() => readContent(scratchFile("cut", bytes.subarray(0, length))), `at ${length}`).toThrow(
      IncompleteFileError,
    );
  }
});

test("a cut volume says how much is there", () => {
  const bytes = readFileSync(kinds.radar());
  const message = `cut short at 2,048 of ${bytes.length.toLocaleString("en-US")} bytes; copy it again`;
  expect(() => readContent(scratchFile("cut", bytes.subarray(0, 2048)))).toThrow(message);
});

test.each([
  ["binary", Buffer.from([1, 2, 3, 4, 5]), /not in a known format/],
  ["prose", "Dear Hagel,\n", /header row/],
  ["JSON", '{"a": 1}', /no GeoJSON features/],
  ["broken JSON", '{"a": 1,, "b": 2}', /damaged/],
  ["gzip", gzipSync("x"), /gzip.*unpack/],
  ["GRIB 2", Buffer.from("GRIB\0\0\0\x02\0\0\0\0\0\0\0\x10", "latin1"), /edition 2/],
])("%s is refused with the cause", (_, content, cause) => {
  expect(() => readContent(scratchFile("file", content))).toThrow(cause);
});

test("so is what is no file", () => {
  expect(() => readContent(`${scratchFolder()}/absent`)).toThrow(/no such file/);
  expect(() => readContent(scratchFolder())).toThrow(/not a regular file/);
});

test("a reader that never ends is broken off", () => {
  const forever = () => {
    for (;;);
  };
  expect(() => withDeadline(50, forever)).toThrow(/did not end/);
});

test("inspect describes a table that is of no use, but not prose", () => {
  expect(inspectFile(scratchFile("t", "a,b\n1,2\n"))).toMatchObject({
    kind: "other",
    unusable: expect.stringContaining("header"),
  });
  expect(() => inspectFile(scratchFile("t", "Dear Hagel,\nhello"))).toThrow(/no known format/);
});
