import { describe, expect, test } from "vitest";
import { DistrictMap } from "../../src/verification/district-map.js";
import { matchDay } from "../../src/verification/match-day.js";
import { districtFinder } from "../../src/verification/place-reports.js";
import { bestByCsi, scoresOf } from "../../src/verification/scores.js";
import { DISTRICTS, DRY_PLACE } from "../support/files.js";

test.each([
  [{ hits: 182, falseAlarms: 13, misses: 643, nonEvents: 10334 }, [0.221, 0.067, 0.217], 0.24],
  [{ hits: 171, falseAlarms: 166, misses: 142, nonEvents: 60169 }, [0.546, 0.493, 0.357], 1.08],
])("the scores of Holleman (2001), table 6.1: %j", (table, ratios, bias) => {
  const [pod, far, csi] = ratios.map((ratio) => expect.closeTo(ratio, 3));
  expect(scoresOf(table)).toEqual({ pod, far, csi, bias: expect.closeTo(bias, 2) });
});

test("a score with a zero denominator is null", () => {
  expect(scoresOf({ hits: 0, falseAlarms: 2, misses: 0, nonEvents: 9 })).toEqual({
    pod: null,
    far: 1,
    csi: 0,
    bias: null,
  });
});

test("the best threshold is the lowest with the highest CSI, and there is none without a hit", () => {
  const point = (threshold: number, csi: number | null) => ({ threshold, scores: { pod: 0, far: 0, bias: 0, csi } });
  expect(bestByCsi([point(3, 0.5), point(2, 0.5), point(1, 0.2)])?.threshold).toBe(2);
  expect(bestByCsi([point(1, 0), point(2, null)])).toBeNull();
});

describe("matching, on one row of pixels: 00.11.22", () => {
  const map = new DistrictMap(
    [0, 3, 6].map((column) => ({ runs: [0, column, 2], offGridPixels: 0 })),
    () => 2,
  );
  const match = (reported: number[], warnedColumns: number[]) =>
    matchDay(
      3,
      reported,
      warnedColumns.map((column) => map.near(column, 0)),
    );

  test("districts come nearest first, and ties go to the lower code", () => {
    expect([2, 3, 4, 10].map((column) => map.near(column, 0))).toEqual([[0, 1], [1, 0], [1, 2], []]);
  });

  test("a report within the tolerance is a hit, and spares its neighbour a false alarm", () => {
    expect(match([0], [3, 3])).toEqual(["hits", "nonEvents", "nonEvents"]);
  });

  test("one pixel makes one hit", () => expect(match([0, 1], [3])).toEqual(["misses", "hits", "nonEvents"]));

  test("a false alarm spares its neighbours", () => {
    expect(match([], [3, 6, 7])).toEqual(["nonEvents", "falseAlarms", "falseAlarms"]);
    expect(match([], [3, 6])).toEqual(["nonEvents", "falseAlarms", "nonEvents"]);
  });
});

test("a report is placed by its code in any spelling, or else by its position", () => {
  const find = districtFinder(DISTRICTS);
  expect(find({ districtCode: "1", position: DRY_PLACE })).toBe(0);
  expect(find({ districtCode: "GM9999", position: DRY_PLACE })).toBe(1);
  expect(find({ districtCode: null, position: { latitude: 0, longitude: 0 } })).toBeUndefined();
});
