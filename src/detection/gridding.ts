import type { ColumnField } from "./product.js";
import type { RadarGeometry } from "./radar-geometry.js";
import { linearZ, NO_ECHO, NOT_OBSERVED, toDbz } from "./volume.js";

type Mean = ColumnField["mean"];

/** Each pixel of a radar's window, as the mean of its observed polar bins. */
export function projectOntoGrid(
  polar: Float32Array,
  { binStarts, bins }: Pick<RadarGeometry, "binStarts" | "bins">,
  mean: Mean,
): Float32Array {
  const pixels = new Float32Array(binStarts.length - 1);
  for (let pixel = 0; pixel < pixels.length; pixel++) {
    const first = binStarts[pixel];
    const end = binStarts[pixel + 1];
    if (end === first) pixels[pixel] = NOT_OBSERVED;
    else if (end === first + 1) pixels[pixel] = polar[bins[first]];
    else pixels[pixel] = meanOfBins(polar, bins, first, end, mean);
  }
  return pixels;
}

function meanOfBins(polar: Float32Array, bins: Uint32Array, first: number, end: number, mean: Mean): number {
  let observed = 0;
  let withValue = 0;
  let total = 0;
  for (let index = first; index < end; index++) {
    const value = polar[bins[index]];
    if (Number.isNaN(value)) continue;
    observed++;
    if (value === NO_ECHO) continue;
    withValue++;
    total += mean === "linear-z" ? linearZ(value) : value;
  }
  if (withValue === 0) return observed === 0 ? NOT_OBSERVED : NO_ECHO;
  if (mean === "bins-with-value") return total / withValue;
  return mean === "linear-z" ? toDbz(total / observed) : total / observed;
}
