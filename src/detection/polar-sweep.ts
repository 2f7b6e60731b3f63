import { LRUCache } from "lru-cache";
import { cached } from "../collections.js";
import { groundDistanceM } from "../geo/beam.js";
import { modulo } from "../geo/position.js";
import { linearZ, type Moment, NOT_OBSERVED, physicalValue, type Sweep } from "./volume.js";

// Bins are 1° × 1 km, the resolution that the thresholds of Holleman (2001) were tuned on (4.1.2).
export const AZIMUTH_BINS = 360;
export const RANGE_BIN_M = 1000;

// Radars start listening up to about 2 km out. Further than that from the first gate, nothing was observed.
const BLIND_ZONE_M = 2000;
// A bin more than this many ray spacings from any ray lies in a sector that was not scanned.
const MAX_GAP_RAYS = 1.5;

/** A sweep's mean linear Z in each bin, azimuth by azimuth. No echo counts as 0, and NaN is not observed. */
export function averageSweep(sweep: Sweep, rangeBins: number): Float32Array {
  const { firstGates, endGates } = gatesPerBin(sweep, rangeBins);
  const decodeRay = rayDecoder(sweep);
  const rayZ = new Float32Array(sweep.gates);
  const sums = new Float64Array(rangeBins);
  const counts = new Uint32Array(rangeBins);
  const means = new Float32Array(AZIMUTH_BINS * rangeBins);
  for (const [azimuthBin, rays] of raysPerBin(sweep.azimuthsDeg).entries()) {
    sums.fill(0);
    counts.fill(0);
    for (const ray of rays) {
      decodeRay(ray, rayZ);
      for (let bin = 0; bin < rangeBins; bin++) {
        for (let gate = firstGates[bin]; gate < endGates[bin]; gate++) {
          if (!(rayZ[gate] >= 0)) continue;
          sums[bin] += rayZ[gate];
          counts[bin]++;
        }
      }
    }
    for (let bin = 0; bin < rangeBins; bin++) {
      means[azimuthBin * rangeBins + bin] = counts[bin] > 0 ? sums[bin] / counts[bin] : NOT_OBSERVED;
    }
  }
  return means;
}

/** The gates whose centre lies in each range bin; for a bin with none, the nearest gate. */
function gatesPerBin(sweep: Sweep, rangeBins: number): { firstGates: Int32Array; endGates: Int32Array } {
  const distanceM = (gate: number): number =>
    groundDistanceM(sweep.rangeStartM + (gate + 0.5) * sweep.gateLengthM, sweep.elevationDeg);
  const [nearM, farM] = [distanceM(-0.5) - BLIND_ZONE_M, distanceM(sweep.gates - 0.5)];
  const firstGates = new Int32Array(rangeBins);
  const endGates = new Int32Array(rangeBins);
  for (let bin = 0, gate = 0; bin < rangeBins; bin++) {
    firstGates[bin] = gate;
    while (gate < sweep.gates && distanceM(gate) < (bin + 1) * RANGE_BIN_M) gate++;
    endGates[bin] = gate;
    const centreM = (bin + 0.5) * RANGE_BIN_M;
    if (gate > firstGates[bin] || centreM < nearM || centreM > farM) continue;
    const previousIsNearer =
      gate === sweep.gates || (gate > 0 && centreM - distanceM(gate - 1) <= distanceM(gate) - centreM);
    firstGates[bin] = previousIsNearer ? gate - 1 : gate;
    endGates[bin] = firstGates[bin] + 1;
  }
  return { firstGates, endGates };
}

/** The rays whose centre lies in each azimuth bin; for a bin with none, the nearest ray. */
function raysPerBin(azimuthsDeg: Float32Array): number[][] {
  const bins = Array.from({ length: AZIMUTH_BINS }, (): number[] => []);
  for (const [ray, azimuthDeg] of azimuthsDeg.entries()) {
    if (Number.isFinite(azimuthDeg)) bins[modulo(Math.floor(azimuthDeg), 360)].push(ray);
  }
  const reachDeg = MAX_GAP_RAYS * Math.max(1, raySpacingDeg(azimuthsDeg));
  return bins.map((rays, bin) => {
    if (rays.length > 0) return rays;
    let [nearest, nearestDeg] = [-1, reachDeg];
    for (const [ray, azimuthDeg] of azimuthsDeg.entries()) {
      const apartDeg = Math.abs(modulo(azimuthDeg - bin - 0.5 + 180, 360) - 180);
      if (apartDeg < nearestDeg) [nearest, nearestDeg] = [ray, apartDeg];
    }
    return nearest < 0 ? [] : [nearest];
  });
}

function raySpacingDeg(azimuthsDeg: Float32Array): number {
  const sorted = azimuthsDeg.toSorted();
  const gaps = sorted.slice(1).map((azimuthDeg, ray) => azimuthDeg - sorted[ray]);
  return gaps.sort()[gaps.length >> 1] || 0;
}

function rayDecoder({ reflectivity, gates }: Sweep): (ray: number, rayZ: Float32Array) => void {
  const { raw } = reflectivity;
  if (raw instanceof Uint8Array || raw instanceof Uint16Array) {
    const table = linearZTable(reflectivity);
    return (ray, rayZ) => {
      for (let gate = 0; gate < gates; gate++) rayZ[gate] = table[raw[ray * gates + gate]];
    };
  }
  return (ray, rayZ) => {
    for (let gate = 0; gate < gates; gate++) rayZ[gate] = linearZ(physicalValue(reflectivity, raw[ray * gates + gate]));
  };
}

const linearZTables = new LRUCache<string, Float32Array>({ max: 32 });

function linearZTable(moment: Moment): Float32Array {
  const length = 256 ** moment.raw.BYTES_PER_ELEMENT;
  const key = [length, moment.gain, moment.offset, moment.noEchoRaw, moment.notObservedRaw].join();
  return cached(
    linearZTables,
    key,
    (): Float32Array => Float32Array.from({ length }, (_, raw) => linearZ(physicalValue(moment, raw))),
  );
}
