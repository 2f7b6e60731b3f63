import { deflateRawSync, inflateRawSync } from "node:zlib";

const HEADER_BYTES = 4;
const MAX_VARINT_BYTES = 5;

/**
 * The archive's encoding of 16-bit pixels, whose size follows the weather. Equal pixels form runs. Deflated together are:
 * the byte count of the steps (32 bits, little-endian), each run's zigzagged step from the run before, and each run's
 * length less one. Steps and lengths are LEB128 varints.
 */
export function encodePixels(pixels: Uint16Array): Uint8Array<ArrayBuffer> {
  const steps = new VarintWriter();
  const lengths = new VarintWriter();
  for (let start = 0, previous = 0; start < pixels.length; ) {
    const code = pixels[start];
    let end = start + 1;
    while (end < pixels.length && pixels[end] === code) end++;
    const step = code - previous;
    steps.write((step << 1) ^ (step >> 31));
    lengths.write(end - start - 1);
    previous = code;
    start = end;
  }
  const header = Buffer.alloc(HEADER_BYTES);
  header.writeUInt32LE(steps.bytes.length);
  return new Uint8Array(deflateRawSync(Buffer.concat([header, steps.bytes, lengths.bytes]), { level: 3 }));
}

export function decodePixels(encoded: Uint8Array, count: number): Uint16Array {
  const bytes = inflateRawSync(encoded);
  const stepsEnd = HEADER_BYTES + bytes.readUInt32LE(0);
  const steps = new VarintReader(bytes, HEADER_BYTES);
  const lengths = new VarintReader(bytes, stepsEnd);
  const pixels = new Uint16Array(count);
  let start = 0;
  for (let code = 0; steps.offset < stepsEnd; ) {
    const zigzag = steps.read();
    code += (zigzag >>> 1) ^ -(zigzag & 1);
    const end = start + lengths.read() + 1;
    // `fill` only pays for long runs.
    if (end - start > 32) pixels.fill(code, start, end);
    else for (let index = start; index < end; index++) pixels[index] = code;
    start = end;
  }
  if (start !== count) throw new Error(`a stored raster has ${start} pixels instead of ${count}`);
  return pixels;
}

class VarintWriter {
  private buffer = new Uint8Array(4096);
  private length = 0;

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  write(value: number): void {
    if (this.length + MAX_VARINT_BYTES > this.buffer.length) {
      const larger = new Uint8Array(4 * this.buffer.length);
      larger.set(this.buffer);
      this.buffer = larger;
    }
    let rest = value;
    for (; rest >= 0x80; rest >>>= 7) this.buffer[this.length++] = rest | 0x80;
    this.buffer[this.length++] = rest;
  }
}

class VarintReader {
  constructor(
    private readonly bytes: Uint8Array,
    public offset: number,
  ) {}

  read(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.bytes[this.offset++];
      value |= (byte & 0x7f) << shift;
      if (!(byte & 0x80)) return value;
    }
  }
}
