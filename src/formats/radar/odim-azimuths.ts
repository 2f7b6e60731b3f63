import { evenAzimuthsDeg } from "../../detection/volume.js";
import { modulo } from "../../geo/position.js";
import type { AttributeLookup } from "../hdf5/hdf5.js";

// Whole sweeps may state the two angles too: a turn apart, or a little more. No sector has rays this close.
const LEAST_RAY_SPACING_DEG = 0.1;
const WIDEST_SECTOR_DEG = 350;

/**
 * The centre of each ray: from its measured angles where the file has them, else evenly spaced.
 * `find` looks in the sweep's `where` and `how`.
 */
export function odimAzimuthsDeg(rays: number, find: AttributeLookup): Float32Array {
  const { starts, stops } = measuredAngles(find);
  const isWhole = (angles: readonly number[]): boolean => angles.length === rays && angles.every(Number.isFinite);
  // Some writers fill the list with one value.
  if (!isWhole(starts) || new Set(starts).size < rays / 2) return nominalAzimuthsDeg(rays, find);

  const hasStops = isWhole(stops);
  return Float32Array.from(starts, (startDeg, ray) => {
    const widthDeg = hasStops ? modulo(stops[ray] - startDeg + 180, 360) - 180 : 360 / rays;
    return modulo(startDeg + widthDeg / 2, 360);
  });
}

function nominalAzimuthsDeg(rays: number, find: AttributeLookup): Float32Array {
  const [firstEdgeDeg, startDeg, stopDeg] = ["astart", "startaz", "stopaz"].map((name) => Number(find(name)?.[0]));
  const sectorDeg = modulo(stopDeg - startDeg, 360);
  const isSector = sectorDeg >= LEAST_RAY_SPACING_DEG * rays && sectorDeg <= WIDEST_SECTOR_DEG;
  return isSector ? evenAzimuthsDeg(rays, startDeg, sectorDeg) : evenAzimuthsDeg(rays, firstEdgeDeg || 0);
}

function measuredAngles(find: AttributeLookup): { starts: number[]; stops: number[] } {
  const starts = find("startazA");
  if (starts) return { starts: starts.map(Number), stops: find("stopazA")?.map(Number) ?? [] };
  // Version 2.0 has them as text: "start:stop,start:stop".
  const pairs = (find("azangles") ?? []).join(",").split(",").filter(Boolean);
  const side = (index: number): number[] => pairs.map((pair) => Number(pair.split(":")[index]));
  return { starts: side(0), stops: side(1) };
}
