import { expect, test } from "vitest";
import { simulateDistricts } from "../../src/demo/districts.js";
import { simulateReports } from "../../src/demo/reports.js";
import { cellsAt } from "../../src/demo/storms.js";
import { MINUTE_MS } from "../../src/time.js";
import { readContent } from "../support/files.js";
import { scratchFile } from "../support/scratch.js";

test("whenever the demo starts, there is a hail core to see", () => {
  const times = Array.from({ length: 400 }, (_, scan) => Date.parse("2026-06-01T00:00:00Z") + scan * 15 * MINUTE_MS);
  expect(times.filter((timeMs) => !cellsAt(timeMs).some((cell) => cell.coreDbz > 48 && cell.coreTopKm > 3.5))).toEqual(
    [],
  );
});

test("reports are an ordinary file, marked as simulated, with both kinds of place and some wrong dates", () => {
  const districts = simulateDistricts();
  const files = ["2026-06-01", "2026-06-02", "2026-06-03"].map((date) => ({
    date,
    ...readContent(scratchFile("reports.csv", simulateReports(date, districts))),
  }));
  expect(districts.length).toBeGreaterThan(300);
  expect(files).toMatchObject(Array(3).fill({ simulated: true, notes: [] }));
  expect(new Set(files[0].reports.map((report: any) => report.position === null)).size).toBe(2);
  expect(files.some(({ date, reports }) => reports.some((report: any) => report.date !== date))).toBe(true);
});
