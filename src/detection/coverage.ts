import { DAY_MS, MINUTE_MS } from "../time.js";

/** A scan covers a place until the next scan that observes it, for this long at most. */
export const SCAN_COVERS_MS = 20 * MINUTE_MS;

/** Covered time is counted in ticks, so that a whole day fits 16 bits. */
export const TICK_MS = 2000;
export const TICKS_PER_DAY = DAY_MS / TICK_MS;

const OBSERVED_FROM_COVERAGE = 0.9;
const OBSERVED_FROM_SHARE_OF_PIXELS = 0.95;

export type Observation = "OBSERVED" | "PARTLY_OBSERVED" | "NOT_OBSERVED";

export function observationOf(coverage: number): Observation {
  if (coverage >= OBSERVED_FROM_COVERAGE) return "OBSERVED";
  return coverage > 0 ? "PARTLY_OBSERVED" : "NOT_OBSERVED";
}

/** A district is observed only if nearly all of its pixels are, whatever their mean coverage. */
export function areaObservation(meanCoverage: number, shareOfPixelsObserved: number): Observation {
  if (shareOfPixelsObserved >= OBSERVED_FROM_SHARE_OF_PIXELS) return "OBSERVED";
  return meanCoverage > 0 ? "PARTLY_OBSERVED" : "NOT_OBSERVED";
}
