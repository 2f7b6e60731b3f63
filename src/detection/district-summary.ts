import { type Footprint, forEachPixel } from "../geo/footprint.js";
import { FIRST_VALUE_CODE, NOT_OBSERVED_CODE } from "../geo/raster.js";
import { indexIn } from "../geo/window.js";
import { areaObservation, type Observation, observationOf, TICKS_PER_DAY } from "./coverage.js";
import type { DailyBin } from "./daily-bin.js";

export interface DistrictSummary {
  maxCode: number;
  /** Null unless the maximum is a value. */
  peakMinute: number | null;
  coverage: number;
  observation: Observation;
}

/** A district's maximum, from its first such pixel in row order, and its coverage. The bin must enclose it. */
export function summariseDistrict(bin: DailyBin, footprint: Footprint): DistrictSummary {
  let [maxCode, peakMinute] = [NOT_OBSERVED_CODE, 0];
  let [pixels, observedPixels, coveredTicks] = [footprint.offGridPixels, 0, 0];
  forEachPixel(footprint, (column, row) => {
    const pixel = indexIn(bin.window, column, row);
    if (bin.codes[pixel] > maxCode) [maxCode, peakMinute] = [bin.codes[pixel], bin.peakMinutes[pixel]];
    pixels++;
    coveredTicks += bin.coveredTicks[pixel];
    if (observationOf(bin.coveredTicks[pixel] / TICKS_PER_DAY) === "OBSERVED") observedPixels++;
  });
  const coverage = coveredTicks / TICKS_PER_DAY / pixels;
  return {
    maxCode,
    peakMinute: maxCode >= FIRST_VALUE_CODE ? peakMinute : null,
    coverage,
    observation: areaObservation(coverage, observedPixels / pixels),
  };
}
