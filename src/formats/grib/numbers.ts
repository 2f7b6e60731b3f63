/** GRIB stores negative numbers as a sign bit and a magnitude. */
export function readSigned(bytes: Buffer, offset: number, length: number): number {
  const signBit = 2 ** (8 * length - 1);
  const stored = bytes.readUIntBE(offset, length);
  return stored >= signBit ? signBit - stored : stored;
}

export function writeSigned(bytes: Buffer, value: number, offset: number, length: number): void {
  bytes.writeUIntBE(Math.round(Math.abs(value)) + (value < 0 ? 2 ** (8 * length - 1) : 0), offset, length);
}

/** IBM's single precision: a sign, a power of 16 in excess 64, and a 24-bit fraction. */
export function readIbmFloat(bytes: Buffer, offset: number): number {
  const magnitude = (bytes.readUIntBE(offset + 1, 3) / 2 ** 24) * 16 ** ((bytes[offset] & 0x7f) - 64);
  return bytes[offset] & 0x80 ? -magnitude : magnitude;
}

/** Rounds down, as a field's reference value must. */
export function writeIbmFloat(bytes: Buffer, value: number, offset: number): void {
  const exponent = value === 0 ? -64 : Math.floor(Math.log2(Math.abs(value) * (1 + 2 ** -20)) / 4) + 1;
  bytes[offset] = (value < 0 ? 0x80 : 0) | (exponent + 64);
  bytes.writeUIntBE(Math.abs(Math.floor((value / 16 ** exponent) * 2 ** 24)), offset + 1, 3);
}

/** Unsigned integers of up to 32 bits, packed with no gaps. */
export function unpackBits(bytes: Buffer, bitsPerValue: number, count: number): Float64Array {
  const values = new Float64Array(count);
  let [held, heldBits, offset] = [0, 0, 0];
  for (let index = 0; index < count; index++) {
    for (; heldBits < bitsPerValue; heldBits += 8) held = held * 256 + bytes[offset++];
    heldBits -= bitsPerValue;
    values[index] = Math.floor(held / (1 << heldBits));
    held -= values[index] * (1 << heldBits);
  }
  return values;
}
