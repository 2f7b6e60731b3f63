import { describe, expect, test } from "vitest";
import { NO_CLOUD_TOP } from "../../src/atmosphere/atmosphere.js";
import { auerExcessDb, auerThresholdDbz } from "../../src/detection/methods/auer.js";
import { cappiDbz } from "../../src/detection/methods/cappi.js";
import { echoTopKm } from "../../src/detection/methods/echo-top.js";
import { maxPpiDbz } from "../../src/detection/methods/max-ppi.js";
import { mesh } from "../../src/detection/methods/mesh.js";
import { probabilityOfHail } from "../../src/detection/methods/poh.js";
import { posh, warningThresholdShi } from "../../src/detection/methods/posh.js";
import { severeHailIndex, shi, sizingShiField } from "../../src/detection/methods/shi.js";
import { vilKgM2 } from "../../src/detection/methods/vil.js";
import { vilDensityGM3 } from "../../src/detection/methods/vil-density.js";
import { waldvogel } from "../../src/detection/methods/waldvogel.js";
import {
  type ColumnField,
  DEFAULT_DERIVATION,
  fieldValue,
  MESH_FITS,
  POH_CURVES,
  toCode,
  valueOfCode,
} from "../../src/detection/product.js";
import { PRODUCTS } from "../../src/detection/products.js";
import { DEFAULT_METHOD_SETTINGS } from "../../src/detection/settings.js";
import { NO_ECHO } from "../../src/detection/volume.js";
import { FIRST_VALUE_CODE, LAST_CODE } from "../../src/geo/raster.js";

/** Layers of equal depth from the ground, each sampled in its middle. */
function column(dbz: number[], depthM = 1000) {
  return {
    count: dbz.length,
    dbz: Float64Array.from(dbz),
    z: Float64Array.from(dbz, (value) => 10 ** (value / 10)),
    heightsM: Float64Array.from(dbz, (_, layer) => (layer + 0.5) * depthM),
    edgesM: Float64Array.from([0, ...dbz], (_, edge) => edge * depthM),
  };
}

const air = {
  freezingLevelM: 1000,
  minus20LevelM: 3000,
  cloudTopC: -50,
  antennaHeightM: 0,
  wavelengthCm: 5.3,
  settings: DEFAULT_METHOD_SETTINGS,
};

test("CAPPI is linear in Z between sweeps, else the nearest sweep", () => {
  expect(cappiDbz(column([40, NO_ECHO]))).toBeCloseTo(10 * Math.log10(7000));
  expect(cappiDbz(column([30, 50], 2000))).toBe(30);
  expect(cappiDbz(column([30, 50], 200))).toBe(50);
});

test("maxPPI keeps to its height limits, and has not observed a column with no sweep between them", () => {
  expect(maxPpiDbz(column([60, 30, 40]), null, null)).toBe(60);
  expect(maxPpiDbz(column([60, 30, 40]), 1000, 2000)).toBe(30);
  expect(maxPpiDbz(column([60]), 1000, null)).toBeNaN();
});

test("Auer's threshold runs from 36 to 53 dBZ, and needs a cloud top only above 36 dBZ", () => {
  expect([-11, -55, 0].map(auerThresholdDbz)).toEqual([36.48, 53.2, 51.604].map((dbz) => expect.closeTo(dbz)));
  expect(auerExcessDb(55, -55)).toBeCloseTo(1.8);
  expect(auerExcessDb(36, NO_CLOUD_TOP)).toBe(NO_ECHO);
  expect(auerExcessDb(37, NO_CLOUD_TOP)).toBeNaN();
});

test.each([
  ["toward the sweep above", [50, 55, 35], 2],
  ["not toward a sweep without echo", [50, 55, NO_ECHO], 1.5],
  ["the highest beam, if that still has it", [30, 50], 1.5],
  ["above a weaker layer", [50, 20, 45, NO_ECHO], 2.5],
  ["none below the threshold", [44.9], NO_ECHO],
])("the echo top: %s", (_, dbz, topKm) => {
  expect(echoTopKm(column(dbz), 45)).toBe(topKm);
});

test("VIL and its density", () => {
  const perKm = (dbz: number) => 3.44e-3 * (10 ** (dbz / 10)) ** (4 / 7);
  expect(vilKgM2(column([60, NO_ECHO, 40]), null)).toBeCloseTo(perKm(60) + perKm(40));
  expect(vilKgM2(column([60]), 56)).toBeCloseTo(perKm(56));
  expect(vilDensityGM3(column([50, 50, NO_ECHO]), null)).toBeCloseTo((2 * perKm(50)) / 1.5);
});

describe("SHI", () => {
  const flux = (dbz: number) => 5e-6 * (10 ** (dbz / 10)) ** 0.84;

  test("weights each layer by its mean temperature weight and its reflectivity", () => {
    const weighted = 0.25 * flux(60) + 0.75 * flux(60) + 0.5 * flux(45);
    expect(severeHailIndex(column([70, 60, 60, 45, 40]), air)).toBeCloseTo((1000 * weighted) / 10);
  });

  test("has no echo without a core above the freezing level", () => {
    expect(severeHailIndex(column([60, 40]), air)).toBe(NO_ECHO);
  });

  test("is corrected for C-band only for sizing, and only on a C-band radar", () => {
    const corrected = { ...air, settings: { ...air.settings, cBandCorrection: true } };
    const [core, plain] = [column([0, 60]), severeHailIndex(column([0, 60]), air)];
    expect(sizingShiField.ofColumn(core, corrected)).toBeCloseTo(severeHailIndex(column([0, 62.851]), air));
    expect(sizingShiField.ofColumn(core, { ...corrected, wavelengthCm: 10 })).toBe(plain);
    expect((shi.field as ColumnField).ofColumn(core, corrected)).toBe(plain);
  });
});

test.each([
  ["KNMI", 1.75, 0.55175],
  ["KNMI", -3, 0],
  ["KNMI", 6, 1],
  ["SUMMER_2000", -0.3, 0.25],
  ["SUMMER_2000", 1.75, 0.65],
  ["SUMMER_2000", 4, 0.85],
  ["WITT", 1.625, 0],
  ["WITT", 1.63, 0.1],
  ["WITT", 5.5, 0.9],
  ["WITT", 5.51, 1],
  ["FOOTE", 1.6, 0],
  ["FOOTE", 3, 0.56481],
  ["FOOTE", 5.9, 1],
] as const)("the %s curve at %f km gives %f", (curve, deltaKm, probability) => {
  expect(probabilityOfHail(deltaKm, curve)).toBeCloseTo(probability, 5);
});

test("POSH and MESH", () => {
  expect([4, 1].map(warningThresholdShi)).toEqual([109, 20]);
  expect([0, 1, Math.E].map((ratio) => posh.derive!(ratio, DEFAULT_DERIVATION))).toEqual([0, 0.5, 0.79]);
  const sizesMm = MESH_FITS.map((meshFit) => mesh.derive!(100, { ...DEFAULT_DERIVATION, meshFit }));
  expect(sizesMm).toEqual([25.4, 38.98, 58.82].map((sizeMm) => expect.closeTo(sizeMm, 1)));
});

test("no product falls as its field rises, so a maximum can be taken before deriving", () => {
  const derivations = POH_CURVES.map((pohCurve, index) => ({ pohCurve, meshFit: MESH_FITS[index % MESH_FITS.length] }));
  const falling = PRODUCTS.filter((product) =>
    derivations.some((derivation) => {
      for (let code = FIRST_VALUE_CODE; code < LAST_CODE; code++) {
        if (!(valueOfCode(product, code + 1, derivation) >= valueOfCode(product, code, derivation))) return true;
      }
      return false;
    }),
  );
  expect(falling).toEqual([]);
});

test("a threshold survives quantising exactly, and a value out of range stays a value", () => {
  const { field } = waldvogel;
  expect([1.75, -0.3].map((value) => fieldValue(field, toCode(field, value)))).toEqual([1.75, -0.3]);
  expect([toCode(field, -99), toCode(field, 1e9)]).toEqual([FIRST_VALUE_CODE, LAST_CODE]);
});
