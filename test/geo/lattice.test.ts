import { expect, test } from "vitest";
import { cropToArea, latticePosition, locate, sampleBilinear, sampleNearest } from "../../src/geo/lattice.js";
import { tabulatePositions } from "../../src/geo/position.js";

const at = (latitude: number, longitude: number) => tabulatePositions(1, () => ({ latitude, longitude }));
const square = {
  lattice: { southPole: null, firstXDeg: 4, firstYDeg: 53, stepXDeg: 1, stepYDeg: -1, columns: 2, rows: 2 },
  values: Float32Array.of(0, 10, 100, 110),
};

test("bilinear and nearest, on rows that run south", () => {
  expect(sampleBilinear(square, at(52.25, 4.25))[0]).toBeCloseTo(77.5);
  expect(sampleNearest(square, at(52.25, 4.25))[0]).toBe(100);
});

test("nothing is extrapolated", () => {
  expect(sampleBilinear(square, at(52.5, 5.1))[0]).toBeNaN();
  expect(sampleNearest(square, at(52.5, 5.6))[0]).toBeNaN();
});

test("a rotated lattice agrees with ecCodes", () => {
  const southPole = { latitude: -30, longitude: -15 };
  const lattice = { southPole, firstXDeg: 6.5, firstYDeg: -11.5, stepXDeg: 0.5, stepYDeg: 0.5, columns: 24, rows: 22 };
  const position = latticePosition(lattice, 10, 9);
  expect(position.latitude).toBeCloseTo(51.387, 3);
  expect(position.longitude).toBeCloseTo(3.487, 3);
  expect(locate(lattice, position)).toEqual({ column: expect.closeTo(10), row: expect.closeTo(9) });
});

test("a global lattice is cropped across its seam", () => {
  const lattice = { southPole: null, firstXDeg: 0, firstYDeg: 50, stepXDeg: 1, stepYDeg: 1, columns: 360, rows: 5 };
  const values = new Float32Array(360 * 5).map((_, index) => ((index + 180) % 360) - 180);
  const area = [-3, 0, 3].map((longitude) => ({ latitude: 52, longitude }));
  const cropped = cropToArea({ lattice, values }, area)!;
  expect(cropped.lattice.columns).toBeLessThan(12);
  expect(sampleBilinear(cropped, at(52, -0.5))[0]).toBeCloseTo(-0.5);
  expect(cropToArea(square, [{ latitude: -35, longitude: 149 }])).toBeNull();
});
