import { damaged, InputError } from "../../errors.js";
import { DAY_MS, HOUR_MS, isPlausible, MINUTE_MS, utcMs } from "../../time.js";
import { readIbmFloat, readSigned, unpackBits } from "./numbers.js";

/** Written in the part of the product section that is for local use. */
export const SIMULATION_MARK = "HAGEL SIMULATION";
export const LOCAL_USE_OFFSET = 40;

const MAX_POINTS = 50e6;
const VARYING_ROW_LENGTH = 0xffff;

/** Code table 4. */
const TIME_UNITS_MS = new Map([
  [0, MINUTE_MS],
  [1, HOUR_MS],
  [2, DAY_MS],
  [10, 3 * HOUR_MS],
  [11, 6 * HOUR_MS],
  [12, 12 * HOUR_MS],
  [13, 15 * MINUTE_MS],
  [14, 30 * MINUTE_MS],
  [254, 1000],
]);

/** A message split into its sections (WMO FM 92, edition 1). Offsets here count from 0, the manual's octets from 1. */
export interface Grib1Message {
  table: number;
  parameter: number;
  levelType: number;
  level: number;
  runTimeMs: number;
  /** Null for an average or accumulation, or a step in months. */
  validTimeMs: number | null;
  simulated: boolean;
  decimalScale: number;
  gridSection: Buffer;
  bitmapSection: Buffer | null;
  dataSection: Buffer;
}

export function parseMessage(bytes: Buffer): Grib1Message {
  let offset = 8;
  const nextSection = (leastBytes: number): Buffer => {
    const length = offset + 3 <= bytes.length ? bytes.readUIntBE(offset, 3) : 0;
    if (length < leastBytes || offset + length > bytes.length - 4) throw damaged("a GRIB section has a wrong length");
    offset += length;
    return bytes.subarray(offset - length, offset);
  };
  const product = nextSection(28);
  if (!(product[7] & 0x80)) throw new InputError("a message has no grid section; rewrite it with its grid");
  const runTimeMs = utcMs((product[24] - 1) * 100 + product[12], product[13], product[14], product[15], product[16]);
  if (runTimeMs === null || !isPlausible(runTimeMs)) throw damaged("a GRIB message has no valid date");
  const stepMs = forecastStepMs(product);
  return {
    table: product[3],
    parameter: product[8],
    levelType: product[9],
    level: product.readUInt16BE(10),
    runTimeMs,
    validTimeMs: stepMs === null ? null : runTimeMs + stepMs,
    simulated: product.includes(SIMULATION_MARK, LOCAL_USE_OFFSET),
    decimalScale: readSigned(product, 26, 2),
    gridSection: nextSection(28),
    bitmapSection: product[7] & 0x40 ? nextSection(6) : null,
    dataSection: nextSection(11),
  };
}

/** Code table 5: only the time ranges that are one instant. */
function forecastStepMs(product: Buffer): number | null {
  const unitMs = TIME_UNITS_MS.get(product[17]);
  const steps = { 0: product[18], 1: 0, 10: product.readUInt16BE(18) }[product[20]];
  return unitMs === undefined || steps === undefined ? null : steps * unitMs;
}

/** The values in the message's own order, NaN where the bitmap has none. */
export function decodeValues({ gridSection, bitmapSection, dataSection, decimalScale }: Grib1Message): Float64Array {
  const [columns, rows] = [gridSection.readUInt16BE(6), gridSection.readUInt16BE(8)];
  if (dataSection[3] & 0xc0 || columns === VARYING_ROW_LENGTH) {
    throw new InputError(
      "a spectral field, a reduced grid or second-order packing, which Hagel does not read; " +
        "rewrite it on a regular grid with `grib_set -r -s packingType=grid_simple`",
    );
  }
  const points = columns * rows;
  if (points > MAX_POINTS) throw damaged(`a GRIB message claims ${points} points`);
  const present = bitmapSection && readBitmap(bitmapSection, points);
  const count = present ? present.reduce((total, bit) => total + bit, 0) : points;
  const bitsPerValue = dataSection[10];
  if (bitsPerValue > 32 || count * bitsPerValue > 8 * (dataSection.length - 11)) {
    throw damaged("a GRIB message has fewer values than its grid has points");
  }
  const [reference, step, scale] = [
    readIbmFloat(dataSection, 6),
    2 ** readSigned(dataSection, 4, 2),
    10 ** decimalScale,
  ];
  const values = unpackBits(dataSection.subarray(11), bitsPerValue, count).map((n) => (reference + n * step) / scale);
  let next = 0;
  return present ? present.map((bit) => (bit ? values[next++] : Number.NaN)) : values;
}

function readBitmap(section: Buffer, points: number): Float64Array {
  if (section.readUInt16BE(4) !== 0) throw new InputError("a predefined bitmap, which Hagel does not read; repack it");
  if (8 * (section.length - 6) < points) throw damaged("a GRIB bitmap is shorter than its grid");
  return unpackBits(section.subarray(6), 1, points);
}
