import { FIRST_VALUE_CODE, NOT_OBSERVED_CODE, type Raster } from "../geo/raster.js";
import { forEachSharedRow, pixelCount, type Window } from "../geo/window.js";
import { MINUTE_MS } from "../time.js";
import { SCAN_COVERS_MS, TICK_MS, TICKS_PER_DAY } from "./coverage.js";

/** Each pixel's maximum over a UTC day (Holleman 2001, 4.2), with its time and the pixel's coverage. */
export interface DailyBin extends Raster {
  /** Minute of the day of the first frame with the maximum, for pixels that have a value. */
  peakMinutes: Uint16Array;
  coveredTicks: Uint16Array;
}

export function emptyDailyBin(window: Window): DailyBin {
  const pixels = (): Uint16Array => new Uint16Array(pixelCount(window));
  return { window, codes: pixels(), peakMinutes: pixels(), coveredTicks: pixels() };
}

/** Copies the pixels that both bins cover. */
export function copyDailyBin(source: DailyBin, target: DailyBin): DailyBin {
  for (const part of ["codes", "peakMinutes", "coveredTicks"] as const) {
    forEachSharedRow(source.window, target.window, (from, to, length) => {
      target[part].set(source[part].subarray(from, from + length), to);
    });
  }
  return target;
}

/** Builds a daily bin from scans that are added in order of their start time. */
export class DailyBinner {
  readonly bin: DailyBin;
  private readonly coveredUntilTick: Uint16Array;

  constructor(
    window: Window,
    private readonly midnightMs: number,
  ) {
    this.bin = emptyDailyBin(window);
    this.coveredUntilTick = new Uint16Array(pixelCount(window));
  }

  /** A scan from just before midnight adds to the coverage, but its echoes belong to its own day. */
  add(scan: Raster, slotMs: number, startTimeMs: number): void {
    const tickOf = (timeMs: number): number =>
      Math.min(TICKS_PER_DAY, Math.max(0, Math.floor((timeMs - this.midnightMs) / TICK_MS)));
    const [fromTick, untilTick] = [tickOf(startTimeMs), tickOf(startTimeMs + SCAN_COVERS_MS)];
    const minute = (slotMs - this.midnightMs) / MINUTE_MS;
    const { codes, peakMinutes, coveredTicks } = this.bin;
    const { coveredUntilTick } = this;
    const scanned = scan.codes;
    forEachSharedRow(scan.window, this.bin.window, (from, to, length) => {
      for (let source = from, pixel = to; pixel < to + length; source++, pixel++) {
        const code = scanned[source];
        if (code === NOT_OBSERVED_CODE) continue;
        coveredTicks[pixel] += untilTick - Math.max(fromTick, coveredUntilTick[pixel]);
        coveredUntilTick[pixel] = untilTick;
        if (code <= codes[pixel] || minute < 0) continue;
        codes[pixel] = code;
        if (code >= FIRST_VALUE_CODE) peakMinutes[pixel] = minute;
      }
    });
  }
}
