import { evenAzimuthsDeg } from "../../detection/volume.js";
import { modulo } from "../../geo/position.js";

type HowAttribute = (name: string) => (string | number)[] | null;

/** The centre of each ray: from its measured angles where the file has them, else evenly spaced from `astart`. */
export function odimAzimuthsDeg(rays: number, how: HowAttribute): Float32Array {
  const { starts, stops } = measuredAngles(how);
  const isWhole = (angles: readonly number[]): boolean => angles.length === rays && angles.every(Number.isFinite);
  // Some writers fill the list with one value.
  if (!isWhole(starts) || new Set(starts).size < rays / 2)
    return evenAzimuthsDeg(rays, Number(how("astart")?.[0]) || 0);

  const hasStops = isWhole(stops);
  return Float32Array.from(starts, (startDeg, ray) => {
    const widthDeg = hasStops ? modulo(stops[ray] - startDeg + 180, 360) - 180 : 360 / rays;
    return modulo(startDeg + widthDeg / 2, 360);
  });
}

function measuredAngles(how: HowAttribute): { starts: number[]; stops: number[] } {
  const starts = how("startazA");
  if (starts) return { starts: starts.map(Number), stops: how("stopazA")?.map(Number) ?? [] };
  // Version 2.0 has them as text: "start:stop,start:stop".
  const pairs = (how("azangles") ?? []).join(",").split(",").filter(Boolean);
  const side = (index: number): number[] => pairs.map((pair) => Number(pair.split(":")[index]));
  return { starts: side(0), stops: side(1) };
}
