import type { ModelField } from "../../atmosphere/model-field.js";
import type { Lattice } from "../../geo/lattice.js";
import { HOUR_MS } from "../../time.js";
import { statisticsOf } from "../statistics.js";
import { ABOVE_GROUND, HYBRID, PARAMETERS } from "./grib1.js";
import { ROTATED } from "./grib1-grid.js";
import { LOCAL_USE_OFFSET, SIMULATION_MARK } from "./grib1-message.js";
import { readIbmFloat, writeIbmFloat, writeSigned } from "./numbers.js";

const NO_CODE = 255;

/** Encodes a field as HiRLAM does, in 16-bit simple packing. The coefficients are every half level's a, then b. */
export function encodeGrib1(field: ModelField, coefficients: readonly number[], simulated: boolean): Buffer {
  const sections = [
    productSection(field, simulated),
    gridSection(field.lattice, coefficients),
    dataSection(field.values),
  ];
  for (const section of sections) section.writeUIntBE(section.length, 0, 3);
  const message = Buffer.concat([Buffer.from("GRIB\0\0\0\x01", "latin1"), ...sections, Buffer.from("7777")]);
  message.writeUIntBE(message.length, 4, 3);
  return message;
}

function productSection({ quantity, level, runTimeMs, validTimeMs }: ModelField, simulated: boolean): Buffer {
  const section = Buffer.alloc(simulated ? LOCAL_USE_OFFSET + SIMULATION_MARK.length : 28);
  const run = new Date(runTimeMs);
  const century = Math.ceil(run.getUTCFullYear() / 100);
  const [table, hasGrid, inHours] = [1, 0x80, 1];
  section.set([table, NO_CODE, NO_CODE, NO_CODE, hasGrid, PARAMETERS[quantity], level ? HYBRID : ABOVE_GROUND], 3);
  section.writeUInt16BE(level?.number ?? 0, 10);
  section.set([run.getUTCFullYear() - 100 * (century - 1), run.getUTCMonth() + 1, run.getUTCDate()], 12);
  section.set([run.getUTCHours(), run.getUTCMinutes(), inHours, (validTimeMs - runTimeMs) / HOUR_MS], 15);
  section[24] = century;
  if (simulated) section.write(SIMULATION_MARK, LOCAL_USE_OFFSET);
  return section;
}

function gridSection(lattice: Lattice, coefficients: readonly number[]): Buffer {
  const { southPole, firstXDeg, firstYDeg, stepXDeg, stepYDeg, columns, rows } = lattice;
  const fixedBytes = southPole ? 42 : 32;
  const section = Buffer.alloc(fixedBytes + 4 * coefficients.length);
  const writeDegrees = (degrees: number, offset: number): void => writeSigned(section, 1000 * degrees, offset, 3);
  section.set([coefficients.length, fixedBytes + 1, southPole ? ROTATED : 0], 3);
  section.writeUInt16BE(columns, 6);
  section.writeUInt16BE(rows, 8);
  writeDegrees(firstYDeg, 10);
  writeDegrees(firstXDeg, 13);
  section[16] = 0x80; // The increments are given.
  writeDegrees(firstYDeg + (rows - 1) * stepYDeg, 17);
  writeDegrees(firstXDeg + (columns - 1) * stepXDeg, 20);
  section.writeUInt16BE(Math.round(1000 * Math.abs(stepXDeg)), 23);
  section.writeUInt16BE(Math.round(1000 * Math.abs(stepYDeg)), 25);
  section[27] = (stepXDeg < 0 ? 0x80 : 0) | (stepYDeg > 0 ? 0x40 : 0);
  if (southPole) {
    writeDegrees(southPole.latitude, 32);
    writeDegrees(southPole.longitude, 35);
  }
  for (const [index, value] of coefficients.entries()) writeIbmFloat(section, value, fixedBytes + 4 * index);
  return section;
}

function dataSection(values: Float32Array): Buffer {
  const { min, max } = statisticsOf(values);
  const section = Buffer.alloc(12 + 2 * values.length);
  writeIbmFloat(section, min ?? 0, 6);
  const reference = readIbmFloat(section, 6);
  const binaryScale = Math.ceil(Math.log2(((max ?? 0) - reference || 1) / 0xffff));
  section[3] = 8; // The unused bits of the padding byte.
  writeSigned(section, binaryScale, 4, 2);
  section[10] = 16;
  for (const [index, value] of values.entries()) {
    section.writeUInt16BE(Math.round((value - reference) / 2 ** binaryScale), 11 + 2 * index);
  }
  return section;
}
