import type { DistrictOutline } from "../formats/format.js";
import { SIMULATED_SOURCE } from "../formats/reports/csv.js";
import type { Position } from "../geo/position.js";
import { destination, projectionAround } from "../geo/projection.js";
import { DAY_MS, dateOf, type IsoDate, MINUTE_MS, spanOfDays } from "../time.js";
import { districtFinder } from "../verification/place-reports.js";
import { seededRandom } from "./random.js";
import { cellOf, stormsAround } from "./storms.js";

const HAIL_FROM_MATURITY = 0.9;
// Reports are imperfect, as real ones are.
const SHARE_REPORTED = 0.5;
const SHARE_A_DAY_LATE = 0.08;
const PLACE_ERROR_KM = 4;
const BASELESS_A_DAY = 6;

/** A day's reports as CSV. Some give a district and some a position. */
export function simulateReports(date: IsoDate, districts: readonly DistrictOutline[]): string {
  const random = seededRandom(`reports ${date}`);
  const { fromMs, untilMs } = spanOfDays(date);
  const findDistrict = districtFinder(districts);
  const hailByDistrict = new Map<number, Position>();
  for (const storm of stormsAround(fromMs, untilMs).filter(({ dropsHail }) => dropsHail)) {
    for (let timeMs = fromMs; timeMs < untilMs; timeMs += 5 * MINUTE_MS) {
      const cell = cellOf(storm, timeMs);
      const district =
        cell && cell.maturity >= HAIL_FROM_MATURITY ? findDistrict({ districtCode: null, position: cell }) : undefined;
      if (cell && district !== undefined) hailByDistrict.set(district, cell);
    }
  }

  const rows = [...hailByDistrict]
    .filter(() => random() < SHARE_REPORTED)
    .map(([district, place]) => {
      const reportedDate = random() < SHARE_A_DAY_LATE ? dateOf(fromMs + DAY_MS) : date;
      if (random() < 0.5) return [reportedDate, districts[district].code, "", ""];
      const { latitude, longitude } = destination(projectionAround(place), random(0, 360), random(0, PLACE_ERROR_KM));
      return [reportedDate, "", latitude.toFixed(3), longitude.toFixed(3)];
    });
  for (let count = 0; count < BASELESS_A_DAY; count++) {
    rows.push([date, districts[Math.floor(random(0, districts.length))].code, "", ""]);
  }
  return `date,district,latitude,longitude,source\n${rows.map((row) => `${row.join(",")},${SIMULATED_SOURCE}\n`).join("")}`;
}
