import { groupBy } from "../collections.js";
import type { Position } from "../geo/position.js";

export type RawValues = Uint8Array | Int8Array | Uint16Array | Int16Array | Float32Array;

/** One measured quantity as the radar stored it: `gain * raw + offset`, ray by ray. */
export interface Moment {
  raw: RawValues;
  gain: number;
  offset: number;
  noEchoRaw: number | null;
  notObservedRaw: number | null;
}

export interface Sweep {
  startTimeMs: number;
  elevationDeg: number;
  beamWidthDeg: number;
  /** The centre of each ray, clockwise from north. */
  azimuthsDeg: Float32Array;
  /** Slant range to the near edge of the first gate. */
  rangeStartM: number;
  gateLengthM: number;
  gates: number;
  reflectivity: Moment;
}

export interface Radar extends Position {
  id: string;
  name: string;
  antennaHeightM: number;
}

export interface Volume {
  radar: Radar;
  wavelengthCm: number | null;
  sweeps: Sweep[];
}

// Before quantising, a number has the same three states as a pixel.
export const NOT_OBSERVED = Number.NaN;
export const NO_ECHO = Number.NEGATIVE_INFINITY;

export const DEFAULT_BEAM_WIDTH_DEG = 1;
const VERTICAL_FROM_DEG = 80;

export function physicalValue(moment: Moment, raw: number): number {
  if (raw === moment.noEchoRaw) return NO_ECHO;
  return raw === moment.notObservedRaw ? NOT_OBSERVED : moment.gain * raw + moment.offset;
}

/** Reflectivity in mm⁶/m³, in which no echo is 0. */
export function linearZ(dbz: number): number {
  return Math.exp((dbz * Math.LN10) / 10);
}

export function toDbz(z: number): number {
  return 10 * Math.log10(z);
}

export function isVertical(sweep: Sweep): boolean {
  return sweep.elevationDeg >= VERTICAL_FROM_DEG;
}

export function evenAzimuthsDeg(rays: number, firstEdgeDeg = 0, sectorDeg = 360): Float32Array {
  return Float32Array.from({ length: rays }, (_, ray) => firstEdgeDeg + ((ray + 0.5) * sectorDeg) / rays);
}

/** Joins what several files hold of one radar and slot. A sweep that two files share is taken from the first. */
export function mergeVolumes(volumes: readonly Volume[]): Volume {
  const sweepKey = (sweep: Sweep): string => `${Math.round(sweep.elevationDeg * 20)}@${sweep.startTimeMs}`;
  const sweeps = new Map<string, Sweep[]>();
  for (const volume of volumes) {
    for (const [key, same] of groupBy(volume.sweeps, sweepKey)) if (!sweeps.has(key)) sweeps.set(key, same);
  }
  return { ...volumes[0], sweeps: [...sweeps.values()].flat() };
}
