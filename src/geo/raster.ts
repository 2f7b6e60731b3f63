import { forEachSharedRow, pixelCount, type Window } from "./window.js";

// The three states are ordered, so that the maximum of two codes is their composite.
export const NOT_OBSERVED_CODE = 0;
export const NO_ECHO_CODE = 1;
export const FIRST_VALUE_CODE = 2;
export const LAST_CODE = 0xffff;

/** Quantised pixels. Everything outside the window is not observed. */
export interface Raster {
  window: Window;
  codes: Uint16Array;
}

export function emptyRaster(window: Window): Raster {
  return { window, codes: new Uint16Array(pixelCount(window)) };
}

/** Each pixel's maximum over the rasters that observed it. */
export function composite(rasters: Iterable<Raster>, window: Window): Raster {
  const result = emptyRaster(window);
  const target = result.codes;
  for (const { window: sourceWindow, codes } of rasters) {
    forEachSharedRow(sourceWindow, window, (from, to, length) => {
      for (let step = 0; step < length; step++) {
        if (codes[from + step] > target[to + step]) target[to + step] = codes[from + step];
      }
    });
  }
  return result;
}

export function highestCode(codes: Uint16Array): number {
  let highest = NOT_OBSERVED_CODE;
  for (let index = 0; index < codes.length; index++) if (codes[index] > highest) highest = codes[index];
  return highest;
}
