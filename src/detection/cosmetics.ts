import type { MethodSettings } from "./settings.js";
import { NO_ECHO } from "./volume.js";

const SHOWER_DBZ = 15;
const SIGNIFICANT_DBZ = 36;
const CONFIRM_WITHIN_KM = 5;

export interface ReflectivityImages {
  columns: number;
  pixelKm: number;
  maxPpiDbz: Float32Array;
  cappiDbz: Float32Array;
}

/**
 * The pixels that the two cosmetic steps of Holleman (2001), 4.1.2 remove: single pixels, and strong echo that the
 * CAPPI does not confirm. Both judge by reflectivity, so that a small hail core inside a shower stays.
 */
export function noisyPixels(images: ReflectivityImages, settings: MethodSettings): number[] {
  const { columns, maxPpiDbz, cappiDbz } = images;
  const neighbours = offsetsWithin(1.5).slice(1);
  const nearby = offsetsWithin(CONFIRM_WITHIN_KM / images.pixelKm);
  const showerAt = (dbz: Float32Array, pixel: number, offsets: readonly Offset[]): boolean => {
    const column = pixel % columns;
    for (const { across, down } of offsets) {
      const isInRow = column + across >= 0 && column + across < columns;
      if (isInRow && dbz[pixel + down * columns + across] > SHOWER_DBZ) return true;
    }
    return false;
  };

  const noisy: number[] = [];
  for (let pixel = 0; pixel < maxPpiDbz.length; pixel++) {
    if (!(maxPpiDbz[pixel] > NO_ECHO)) continue;
    const isIsolated = settings.removeIsolatedPixels && !showerAt(maxPpiDbz, pixel, neighbours);
    const isUnconfirmed =
      settings.removeUnconfirmedPixels && maxPpiDbz[pixel] >= SIGNIFICANT_DBZ && !showerAt(cappiDbz, pixel, nearby);
    if (isIsolated || isUnconfirmed) noisy.push(pixel);
  }
  return noisy;
}

interface Offset {
  across: number;
  down: number;
}

/** Nearest first, from the pixel itself. */
function offsetsWithin(radiusPixels: number): Offset[] {
  const reach = Math.floor(radiusPixels);
  const steps = Array.from({ length: 2 * reach + 1 }, (_, index) => index - reach);
  const length = ({ across, down }: Offset): number => Math.hypot(across, down);
  return steps
    .flatMap((down) => steps.map((across) => ({ across, down })))
    .filter((offset) => length(offset) <= radiusPixels)
    .sort((a, b) => length(a) - length(b));
}
