import { describe, expect, test } from "vitest";
import { noisyPixels } from "../../src/detection/cosmetics.js";
import { projectOntoGrid } from "../../src/detection/gridding.js";
import { DEFAULT_METHOD_SETTINGS } from "../../src/detection/settings.js";
import { NO_ECHO, NOT_OBSERVED } from "../../src/detection/volume.js";

test.each([
  ["linear-z", [30, NO_ECHO, NOT_OBSERVED], 10 * Math.log10(500)],
  ["all-bins", [30, NO_ECHO, NOT_OBSERVED], 15],
  ["bins-with-value", [30, NO_ECHO, 10], 20],
  ["all-bins", [NO_ECHO, NOT_OBSERVED], NO_ECHO],
  ["linear-z", [NOT_OBSERVED, NOT_OBSERVED], NOT_OBSERVED],
  ["linear-z", [], NOT_OBSERVED],
] as const)("the %s mean of %j", (mean, values, pixel) => {
  const geometry = { binStarts: Uint32Array.of(0, values.length), bins: Uint32Array.from(values.keys()) };
  expect(projectOntoGrid(Float32Array.from(values), geometry, mean)).toEqual(Float32Array.of(pixel));
});

describe("the cosmetic steps", () => {
  // A digit is tens of dBZ, and a dot no echo.
  const image = (rows: string) =>
    Float32Array.from(rows.replaceAll(" ", ""), (character) => (character === "." ? NO_ECHO : 10 * Number(character)));
  const removed = (maxPpi: string, cappi: string, settings = {}) =>
    noisyPixels(
      { columns: maxPpi.split(" ")[0].length, pixelKm: 2, maxPpiDbz: image(maxPpi), cappiDbz: image(cappi) },
      { ...DEFAULT_METHOD_SETTINGS, ...settings },
    );

  test("remove a single pixel, and take no neighbour from the other edge", () => {
    expect(removed("...6 3... 3...", "...6 3... 3...")).toEqual([3]);
  });

  test("keep a small core inside a shower", () => expect(removed("222 262 222", "222 222 222")).toEqual([]));

  test("remove strong echo with no CAPPI within 5 km, and keep weak echo", () => {
    expect(removed("555533", "2.....")).toEqual([3]);
  });

  test("are settings", () => {
    expect(removed("6..", "6..", { removeIsolatedPixels: false })).toEqual([]);
    expect(removed("55", "..", { removeUnconfirmedPixels: false })).toEqual([]);
  });
});
