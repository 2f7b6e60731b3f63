import { expect, test } from "vitest";
import { TICK_MS, TICKS_PER_DAY } from "../../src/detection/coverage.js";
import { DailyBinner, emptyDailyBin } from "../../src/detection/daily-bin.js";
import { summariseDistrict } from "../../src/detection/district-summary.js";
import { MINUTE_MS } from "../../src/time.js";

const row = (columns: number) => ({ left: 0, top: 0, columns, rows: 1 });

/** Scans as their minute of the day and their codes: 0 is not observed, 1 no echo. */
function bin(...scans: [minute: number, codes: number[]][]) {
  const window = row(scans[0][1].length);
  const binner = new DailyBinner(window, 0);
  for (const [minute, codes] of scans)
    binner.add({ window, codes: Uint16Array.from(codes) }, minute * MINUTE_MS, minute * MINUTE_MS);
  const { codes, peakMinutes, coveredTicks } = binner.bin;
  const coveredMinutes = [...coveredTicks].map((ticks) => (ticks * TICK_MS) / MINUTE_MS);
  return { codes: [...codes], peakMinutes: [...peakMinutes], coveredMinutes };
}

test("a pixel keeps its maximum, the first time of it, and its three states", () => {
  expect(bin([10, [5, 1, 0]], [15, [9, 0, 0]], [20, [9, 1, 0]], [25, [7, 0, 0]])).toMatchObject({
    codes: [9, 1, 0],
    peakMinutes: [15, 0, 0],
  });
});

test("a scan covers a pixel until the next that observes it, for 20 minutes at most", () => {
  expect(bin([0, [1, 1]], [5, [1, 0]], [60, [1, 1]]).coveredMinutes).toEqual([45, 40]);
});

test("scans every 15 minutes cover the whole day, and no more", () => {
  const scans = Array.from({ length: 96 }, (_, index): [number, number[]] => [15 * index, [1]]);
  expect(bin(...scans).coveredMinutes).toEqual([1440]);
});

test("the scan before midnight adds coverage, but no echo", () => {
  expect(bin([-5, [9]])).toMatchObject({ codes: [0], coveredMinutes: [15] });
});

test.each([
  [19, 0, "OBSERVED"],
  [18, 0, "PARTLY_OBSERVED"],
  [20, 2, "PARTLY_OBSERVED"],
  [0, 0, "NOT_OBSERVED"],
])(
  "a district with %i of 20 pixels observed and %i more off the grid is %s",
  (observed, offGridPixels, observation) => {
    const day = emptyDailyBin(row(20));
    day.coveredTicks.fill(0.9 * TICKS_PER_DAY, 0, observed);
    expect(summariseDistrict(day, { runs: [0, 0, 20], offGridPixels })).toMatchObject({
      observation,
      coverage: expect.closeTo((0.9 * observed) / (20 + offGridPixels)),
    });
  },
);
