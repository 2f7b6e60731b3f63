import { RADIANS_PER_DEGREE } from "./position.js";

/** Standard refraction bends a beam as if the earth were 4/3 its size. */
const EFFECTIVE_EARTH_RADIUS_M = (4 / 3) * 6_371_000;

export function groundDistanceM(slantRangeM: number, elevationDeg: number): number {
  const elevation = elevationDeg * RADIANS_PER_DEGREE;
  const alongM = slantRangeM * Math.cos(elevation);
  const upM = EFFECTIVE_EARTH_RADIUS_M + slantRangeM * Math.sin(elevation);
  return EFFECTIVE_EARTH_RADIUS_M * Math.atan2(alongM, upM);
}

/** Height of the beam's centre above the antenna. */
export function beamHeightM(distanceM: number, elevationDeg: number): number {
  const elevation = elevationDeg * RADIANS_PER_DEGREE;
  const arc = distanceM / EFFECTIVE_EARTH_RADIUS_M;
  return EFFECTIVE_EARTH_RADIUS_M * (Math.cos(elevation) / Math.cos(elevation + arc) - 1);
}
