import { describe, expect, test } from "vitest";
import { forEachColumn } from "../../src/detection/columns.js";
import { averageSweep } from "../../src/detection/polar-sweep.js";
import { evenAzimuthsDeg, mergeVolumes, type Sweep } from "../../src/detection/volume.js";
import { beamHeightM } from "../../src/geo/beam.js";
import { WEST_RADAR } from "../support/files.js";

const [NONE, UNSEEN] = [0, 255];

/** Every ray has the same gates, in dBZ. */
function sweep(gates: number[], changes: Partial<Sweep> = {}): Sweep {
  const azimuthsDeg = changes.azimuthsDeg ?? evenAzimuthsDeg(360);
  const raw = Uint8Array.from([...azimuthsDeg].flatMap(() => gates));
  const reflectivity = { raw, gain: 1, offset: 0, noEchoRaw: NONE, notObservedRaw: UNSEEN };
  const geometry = { elevationDeg: 0, beamWidthDeg: 1, rangeStartM: 0, gateLengthM: 1000, gates: gates.length };
  return { startTimeMs: 0, ...geometry, azimuthsDeg, reflectivity, ...changes };
}

describe("averaging to 1° × 1 km", () => {
  const firstRay = (input: Sweep, bins: number) => [...averageSweep(input, bins).subarray(0, bins)].map(Math.round);

  test("counts no echo as zero, and leaves unobserved gates out", () => {
    const gates = [20, 30, 20, NONE, 20, UNSEEN, UNSEEN, UNSEEN];
    expect(firstRay(sweep(gates, { gateLengthM: 500 }), 5)).toEqual([550, 50, 100, Number.NaN, Number.NaN]);
  });

  test("fills an empty bin from the nearest gate, up to the end of the ray", () => {
    expect(firstRay(sweep([10, 20], { gateLengthM: 3000 }), 7)).toEqual([10, 10, 10, 100, 100, 100, Number.NaN]);
  });

  test("uses ground distance", () => {
    expect(firstRay(sweep([10, 10, 20, 20], { elevationDeg: 60 }), 3)).toEqual([10, 100, Number.NaN]);
  });

  test("uses each ray's own azimuth, and leaves a sector that was not scanned unobserved", () => {
    const means = averageSweep(sweep([10], { azimuthsDeg: Float32Array.of(93.5, 90.5, 91.5, 94.5) }), 1);
    expect([...means.keys()].filter((azimuth) => means[azimuth] > 0)).toEqual([89, 90, 91, 92, 93, 94, 95]);
  });

  test("reads floating-point data alike", () => {
    const input = sweep([20, NONE, UNSEEN]);
    const floats = {
      ...input,
      reflectivity: { ...input.reflectivity, raw: Float32Array.from(input.reflectivity.raw) },
    };
    expect(averageSweep(floats, 3)).toEqual(averageSweep(input, 3));
  });
});

test("a column sorts its sweeps, merges repeats by maximum, and skips vertical and unobserved ones", () => {
  const at = (elevationDeg: number, dbz: number) => sweep(Array(12).fill(dbz), { elevationDeg });
  const sweeps = [at(10, 20), at(1, 30), at(90, 60), at(5, UNSEEN), at(1, 40)];
  const found: number[][] = [];
  forEachColumn({ radar: WEST_RADAR, wavelengthCm: null, sweeps }, 10, (bin, column) => {
    if (bin === 9) found.push([...column!.dbz.subarray(0, column!.count)], [...column!.edgesM.subarray(0, 3)]);
  });
  const heightM = (elevationDeg: number) => 30 + beamHeightM(9500, elevationDeg);
  const expected = [
    [40, 20],
    [30, (heightM(1) + heightM(10)) / 2, heightM(10.5)],
  ];
  expect(found).toEqual(expected.map((values) => values.map((value) => expect.closeTo(value))));
});

test("two files with the same sweep give it once, from the first", () => {
  const volume = (...sweeps: Sweep[]) => ({ radar: WEST_RADAR, wavelengthCm: null, sweeps });
  const [first, twin, later] = [sweep([1]), sweep([2]), sweep([3], { startTimeMs: 60_000 })];
  expect(mergeVolumes([volume(first), volume(twin, later)]).sweeps).toEqual([first, later]);
});
