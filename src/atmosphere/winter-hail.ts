import type { Grid } from "../geo/grid.js";
import type { Position } from "../geo/position.js";

const DE_BILT: Position = { latitude: 52.1, longitude: 5.18 };
const WINTER_FREEZING_LEVEL_M = 2000;

/** Where a day's freezing level is read. */
export function referencePoint(grid: Grid): Position {
  return grid.pixelHolding(DE_BILT) ? DE_BILT : grid.centre;
}

/** The methods hold for summer hail only (Holleman 2001, 6.3.1). Null without a freezing level. */
export function isWinterHailDay(noonFreezingLevelM: number | null): boolean | null {
  return noonFreezingLevelM === null ? null : noonFreezingLevelM <= WINTER_FREEZING_LEVEL_M;
}
