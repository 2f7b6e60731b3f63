import { describe, expect, test } from "vitest";
import { beamHeightM, groundDistanceM } from "../../src/geo/beam.js";
import { parseGrid } from "../../src/geo/parse-grid.js";

describe("the KNMI grids", () => {
  test.each([
    ["knmi-2.5km", 0, 0, 0, 55.296],
    ["knmi-2.5km", 256, 0, 9.743, 54.818],
    ["knmi-2.5km", 256, 256, 8.337, 49.373],
    ["knmi-2.5km", 0, 256, 0, 49.769],
    ["knmi-1km", 0, 0, 0, 55.9736],
    ["knmi-1km", 700, 765, 9.0093, 48.8953],
  ])("%s has its corner (%i, %i) at %f E, %f N", (name, column, row, longitude, latitude) => {
    const corner = parseGrid(name).toPosition(column, row);
    expect(Math.abs(corner.longitude - longitude)).toBeLessThan(0.001);
    expect(Math.abs(corner.latitude - latitude)).toBeLessThan(0.001);
  });

  test("a pixel at 52° N is 4 % smaller on the ground", () => {
    const grid = parseGrid("knmi-1km");
    const { column, row } = grid.pixelHolding({ latitude: 52, longitude: 5 })!;
    expect(grid.pixelKm(column, row)).toBeCloseTo(0.958, 2);
  });
});

test("a grid around a point has it in the middle, and true kilometres", () => {
  const grid = parseGrid("around:-35.661, 149.512, 240");
  expect(grid.name).toBe("around:-35.661,149.512,240");
  expect(grid.window).toMatchObject({ columns: 480, rows: 480 });
  expect(grid.centre.latitude).toBeCloseTo(-35.661, 6);
  expect(grid.pixelAreaKm2(0, 0)).toBeCloseTo(1, 2);
  expect(grid.pixelHolding({ latitude: 52, longitude: 5 })).toBeNull();
});

test("a projection and extent put Amersfoort's tower where RD defines it", () => {
  const pixel = parseGrid("EPSG:28992;0,300000,280000,625000;500").toPixel({ latitude: 52.15517, longitude: 5.38721 });
  expect(pixel.column).toBeCloseTo(155_000 / 500, 1);
  expect(pixel.row).toBeCloseTo((625_000 - 463_000) / 500, 1);
});

test("a radar touches only its own window of a continental grid", () => {
  const grid = parseGrid("+proj=laea +lat_0=55 +lon_0=10 +ellps=WGS84;-1900000,-2200000,1900000,2200000");
  const window = grid.windowAround({ latitude: 52, longitude: 5, radiusKm: 240 });
  expect(grid.window.columns).toBe(3800);
  expect(Math.abs(window.columns - 480)).toBeLessThan(4);
});

test.each([
  ["knmi", /use knmi-1km/],
  ["around:52,5", /LAT,LON,RADIUS_KM/],
  ["around:149,-35,240", /latitude comes first/],
  ["around:52,5,0", /each side/],
  ["around:52,5,9000", /each side/],
  ["EPSG:4326;3,50,8,54;0.01", /in metres/],
  ["+proj=nonsense;0,0,1000,1000", /not known/],
  ["EPSG:28992;5000,0,0,5000", /each side/],
])("%s is refused with its cause", (text, cause) => {
  expect(() => parseGrid(text)).toThrow(cause);
});

test("the beam bends as on a 4/3 earth", () => {
  // r·sin(e) + r²/2R is good to a few metres here.
  expect(Math.abs(beamHeightM(100_000, 0.5) - (872.7 + 588.6))).toBeLessThan(2);
  expect(Math.abs(groundDistanceM(10_000, 60) - 5000)).toBeLessThan(6);
});
