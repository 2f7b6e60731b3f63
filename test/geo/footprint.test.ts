import { expect, test } from "vitest";
import { codeSpellings, compareCodes } from "../../src/geo/district-code.js";
import { footprintOf, forEachPixel } from "../../src/geo/footprint.js";
import { mapOutline, type Outline } from "../../src/geo/outline.js";
import { parseGrid } from "../../src/geo/parse-grid.js";
import { box } from "../support/files.js";

const grid = parseGrid("around:52,5,3");

/** Takes an outline in pixel coordinates. */
function draw(outline: Outline) {
  const inDegrees = mapOutline(outline, ([column, row]) => {
    const { longitude, latitude } = grid.toPosition(column, row);
    return [longitude, latitude];
  });
  const footprint = footprintOf(grid, inDegrees);
  const rows = Array.from({ length: 6 }, () => [..."......"]);
  forEachPixel(footprint, (column, row) => {
    rows[row][column] = rows[row][column] === "." ? "#" : "2";
  });
  return [rows.map((row) => row.join("")).join(" "), footprint.offGridPixels];
}

test("a pixel belongs to the outline that holds its centre, and not to a hole", () => {
  const withHole = [[...box(0.6, 0.4, 4.4, 3.4)[0], ...box(2.1, 1.1, 2.9, 1.9)[0]]];
  expect(draw(withHole)).toEqual([".###.. .#.#.. .###.. ...... ...... ......", 0]);
});

test("overlapping parts count a pixel once", () => {
  expect(draw([...box(0, 0, 3, 1), ...box(2, 0, 5, 1)])[0]).toMatch(/^#####\. \.{6}/);
});

test("a district too small for any centre gets the pixel at its interior point", () => {
  expect(draw(box(3.1, 2.1, 3.3, 2.3))).toEqual(["...... ...... ...#.. ...... ...... ......", 0]);
});

test("the part beyond the grid is counted", () => {
  expect(draw(box(4, 5, 8, 7))).toEqual(["...... ...... ...... ...... ...... ....##", 6]);
});

test("codes", () => {
  expect(["743", "0743", "gm0743"].map((text) => codeSpellings(text)[1])).toEqual(["GM0743", "GM0743", "GM0743"]);
  expect(codeSpellings("PV31")).toEqual(["PV31"]);
  expect(["A", "10", "9"].sort(compareCodes)).toEqual(["9", "10", "A"]);
});

test("land on the far side of the earth is off the grid, though it projects around it", () => {
  const antarctica: Outline = [[[-180, -90, 0, 90, 180].map((longitude) => [longitude, -70])]];
  antarctica[0][0].push([180, -89], [-180, -89]);
  const footprint = footprintOf(parseGrid("knmi-1km"), antarctica);
  expect([footprint.runs, footprint.offGridPixels > 1e6]).toEqual([[], true]);
});
