import { describe, expect, test } from "vitest";
import { bestCandidates, NO_CLOUD_TOP, sampleAir } from "../../src/atmosphere/atmosphere.js";
import { isothermHeightM } from "../../src/atmosphere/isotherm-height.js";
import { modelIsotherms } from "../../src/atmosphere/model-isotherms.js";
import { simulateModel } from "../../src/demo/air.js";
import { tabulatePositions } from "../../src/geo/position.js";

describe("an isotherm's height", () => {
  const heightOf = (temperaturesC: number[]) =>
    isothermHeightM({ groundM: 40, heightsM: temperaturesC.map((_, level) => 1000 * (level + 1)), temperaturesC }, 0);

  test("is linear between levels", () => expect(heightOf([6, 2, -6])).toBe(2250));
  test("is the highest crossing", () => expect(heightOf([2, -1, 3, -3])).toBe(3500));
  test("is the ground in a frozen column", () => expect(heightOf([-1, -5])).toBe(40));
  test("is absent where the levels do not reach it", () => expect(heightOf([9, 3])).toBeNaN());
  test("is absent with no levels", () => expect(heightOf([])).toBeNaN());
});

describe("hybrid levels", () => {
  const { fields } = simulateModel(0, 0, () => 26);

  test("give the heights of a standard lapse rate", () => {
    const { isotherms, lacking } = modelIsotherms(fields);
    expect(Math.abs(isotherms!.freezingLevelM[0] - 26 / 0.0065)).toBeLessThan(3);
    expect(Math.abs(isotherms!.minus20LevelM[0] - 46 / 0.0065)).toBeLessThan(3);
    expect(lacking).toEqual([]);
  });

  test("start at the orography, and are thicker in moist air", () => {
    const fill = { surfaceGeopotentialM2S2: 9806.65, specificHumidity: 0.01 } as Record<string, number>;
    const changed = fields.map((field) => ({
      ...field,
      values: field.values.map((value) => fill[field.quantity] ?? value),
    }));
    expect(Math.abs(modelIsotherms(changed).isotherms!.freezingLevelM[0] - (1000 + 4000 * 1.00608))).toBeLessThan(3);
  });

  test("say what they lack", () => {
    const noPressure = modelIsotherms(fields.filter((field) => field.quantity !== "surfacePressurePa"));
    expect(noPressure).toEqual({ isotherms: null, lacking: ["surface pressure"] });
    expect(modelIsotherms(fields.filter((field) => field.level?.number !== 31)).isotherms).toBeNull();
  });

  test("are not integrated across a missing level", () => {
    const { isotherms, lacking } = modelIsotherms(fields.filter((field) => field.level?.number !== 14));
    expect(isotherms!.freezingLevelM[0]).toBeGreaterThan(3990);
    expect(isotherms!.minus20LevelM[0]).toBeNaN();
    expect(lacking).toEqual(["temperature on the levels up to -20 °C"]);
  });
});

test("the nearest valid time wins, then the newest run, and another domain stays as a fallback", () => {
  const field = (id: string, validTimeMs: number, runTimeMs: number, extent = "a") => ({
    id,
    validTimeMs,
    runTimeMs,
    extent,
  });
  const fields = [field("far", 9, 9), field("old", 5, 0), field("new", 5, 3), field("elsewhere", 0, 0, "b")];
  expect(bestCandidates(fields, 6).map(({ id }) => id)).toEqual(["new", "elsewhere"]);
});

test("a gap in the nearest cloud-top image is filled from the next", () => {
  const lattice = { southPole: null, firstXDeg: 0, firstYDeg: 0, stepXDeg: 1, stepYDeg: 1, columns: 3, rows: 1 };
  const images = [Float32Array.of(-50, NO_CLOUD_TOP, NO_CLOUD_TOP), Float32Array.of(-10, -20, NO_CLOUD_TOP)];
  const atmosphere = { isotherms: [], assumed: null, cloudTopsC: images.map((values) => ({ lattice, values })) };
  const { cloudTopC } = sampleAir(
    atmosphere,
    tabulatePositions(4, (longitude) => ({ latitude: 0, longitude })),
  );
  expect([...cloudTopC]).toEqual([-50, -20, NO_CLOUD_TOP, Number.NaN]);
});
