import type { HybridLevel } from "../../atmosphere/model-field.js";
import { damaged, InputError } from "../../errors.js";
import type { LatticeField } from "../../geo/lattice.js";
import { modulo } from "../../geo/position.js";
import { readIbmFloat, readSigned } from "./numbers.js";

const REGULAR = 0;
export const ROTATED = 10;

/** Code table 6. */
const GRID_NAMES = new Map([
  [REGULAR, "regular"],
  [1, "Mercator"],
  [3, "Lambert"],
  [4, "Gaussian"],
  [5, "polar stereographic"],
  [ROTATED, "rotated"],
]);

const WESTWARD = 0x80;
const COLUMN_BY_COLUMN = 0x20;
// Without the whole table, the lowest level is the one within about 100 m of the ground.
const LOWEST_LEVEL_B = 0.99;

export function gridName(section: Buffer): string {
  return GRID_NAMES.get(section[5]) ?? `type ${section[5]}`;
}

/** Puts a message's values on its regular or rotated lattice. */
export function onLattice(section: Buffer, stored: Float64Array): LatticeField {
  const type = section[5];
  const degrees = (offset: number): number => readSigned(section, offset, 3) / 1000;
  if (type !== REGULAR && type !== ROTATED) {
    throw new InputError(
      `on a ${gridName(section)} grid, which Hagel does not read; regrid it to latitude and longitude`,
    );
  }
  if (type === ROTATED && readIbmFloat(section, 38) !== 0) {
    throw new InputError("on a grid that is turned about its pole, which Hagel does not read; regrid it");
  }
  const [columns, rows, scanning] = [section.readUInt16BE(6), section.readUInt16BE(8), section[27]];
  const [firstYDeg, firstXDeg, lastYDeg, lastXDeg] = [10, 13, 17, 20].map(degrees);
  if (columns < 2 || rows < 2 || firstYDeg === lastYDeg) throw damaged("a GRIB grid has no area");
  // The corners give the steps more exactly than the increments, which are rounded to thousandths.
  const direction = scanning & WESTWARD ? -1 : 1;
  const stepXDeg = (direction * (modulo(direction * (lastXDeg - firstXDeg), 360) || 360)) / (columns - 1);
  const stepYDeg = (lastYDeg - firstYDeg) / (rows - 1);
  const southPole = type === ROTATED ? { latitude: degrees(32), longitude: degrees(35) } : null;
  const values =
    scanning & COLUMN_BY_COLUMN
      ? Float32Array.from(stored, (_, index) => stored[(index % columns) * rows + Math.floor(index / columns)])
      : new Float32Array(stored);
  return { lattice: { southPole, firstXDeg, firstYDeg, stepXDeg, stepYDeg, columns, rows }, values };
}

/** A message carries the a and b of all half levels or, at FMI, only those of its own full level. */
export function hybridLevel(section: Buffer, number: number): HybridLevel {
  const level = readHybridLevel(section, number);
  const { aPa, b } = level;
  if (aPa < 0 || b < 0 || aPa + b * 1e5 > 1.01e5) throw damaged(`hybrid level ${number} has a = ${aPa} and b = ${b}`);
  return level;
}

function readHybridLevel(section: Buffer, number: number): HybridLevel {
  const count = section[3];
  const coefficient = (index: number): number => readIbmFloat(section, section[4] - 1 + 4 * index);
  if (count === 2) return { number, aPa: coefficient(0), b: coefficient(1), isLowest: coefficient(1) > LOWEST_LEVEL_B };
  const halfLevels = count / 2;
  if (!Number.isInteger(halfLevels) || number < 1 || number >= halfLevels) {
    throw new InputError(`hybrid level ${number} has no a and b coefficients; rewrite the file with them`);
  }
  const mean = (upper: number): number => (coefficient(upper) + coefficient(upper + 1)) / 2;
  return { number, aPa: mean(number - 1), b: mean(halfLevels + number - 1), isLowest: number === halfLevels - 1 };
}
