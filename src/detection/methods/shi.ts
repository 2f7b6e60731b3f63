import type { Column } from "../columns.js";
import { type ColumnField, clipToUnit, type Product, type Surroundings } from "../product.js";
import { linearZ, NO_ECHO } from "../volume.js";

/** Hail kinetic energy flux in J/m²/s, weighted by reflectivity (Holleman 2001, eqs. 2.4 and 2.6). */
function weightedEnergyFlux(dbz: number): number {
  return dbz <= 40 ? 0 : clipToUnit((dbz - 40) / 10) * 5e-6 * linearZ(dbz) ** 0.84;
}

/** The temperature weight of eq. 2.7, integrated from the ground to a height. */
function weightedDepthM(heightM: number, { freezingLevelM, minus20LevelM }: Surroundings): number {
  if (heightM <= freezingLevelM) return 0;
  const rampM = Math.max(0, minus20LevelM - freezingLevelM);
  const aboveM = heightM - freezingLevelM;
  return aboveM < rampM ? aboveM ** 2 / (2 * rampM) : aboveM - rampM / 2;
}

/** Severe Hail Index in J/m/s (eq. 2.5). No echo where nothing above the freezing level exceeds 40 dBZ. */
export function severeHailIndex(column: Column, air: Surroundings, correct?: (dbz: number) => number): number {
  const { count, dbz, edgesM } = column;
  let integral = 0;
  for (let sample = 0; sample < count; sample++) {
    const flux = weightedEnergyFlux(correct ? correct(dbz[sample]) : dbz[sample]);
    if (flux > 0) integral += flux * (weightedDepthM(edgesM[sample + 1], air) - weightedDepthM(edgesM[sample], air));
  }
  return integral > 0 ? integral / 10 : NO_ECHO;
}

const shiField: ColumnField = {
  name: "SHI",
  lowest: 0,
  stepsPerUnit: 20,
  needs: ["freezingLevelM", "minus20LevelM"],
  mean: "all-bins",
  ofColumn: severeHailIndex,
};

function cBandToSBandDbz(dbz: number): number {
  return 1.113 * dbz - 3.929;
}

/** The SHI behind MESH and POSH. It is kept apart because the C-band correction must never reach SHI itself. */
export const sizingShiField: ColumnField = {
  ...shiField,
  name: "SIZING_SHI",
  ofColumn(column: Column, surroundings: Surroundings): number {
    const { wavelengthCm, settings } = surroundings;
    const isCBand = wavelengthCm !== null && wavelengthCm >= 3.75 && wavelengthCm < 7.5;
    return severeHailIndex(column, surroundings, settings.cBandCorrection && isCBand ? cBandToSBandDbz : undefined);
  },
};

export const shi: Product = {
  name: "SHI",
  title: "Severe Hail Index",
  unit: "J/m/s",
  field: shiField,
  levels: [1, 5, 20, 50, 100, 200],
  range: [0, 200],
};
