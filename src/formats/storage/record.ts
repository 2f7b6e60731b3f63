import { deflateRawSync, inflateRawSync } from "node:zlib";

const ARRAY_TYPES = { Uint8Array, Int8Array, Uint16Array, Int16Array, Float32Array };
const HEADER_BYTES = 4;

interface ArrayReference {
  $array: keyof typeof ARRAY_TYPES;
  offset: number;
  bytes: number;
}

/**
 * The archive's encoding of volumes and model fields. Deflated together are: the byte count of a JSON document
 * (32 bits, little-endian), the document, and the little-endian typed arrays that it refers to by offset.
 */
export function encodeRecord(record: object): Uint8Array<ArrayBuffer> {
  const arrays: Uint8Array[] = [];
  let offset = 0;
  const json = Buffer.from(
    JSON.stringify(record, (_, value: unknown) => {
      if (!ArrayBuffer.isView(value)) return value;
      arrays.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
      offset += value.byteLength;
      return { $array: value.constructor.name, offset: offset - value.byteLength, bytes: value.byteLength };
    }),
  );
  const header = Buffer.alloc(HEADER_BYTES);
  header.writeUInt32LE(json.length);
  return new Uint8Array(deflateRawSync(Buffer.concat([header, json, ...arrays]), { level: 1 }));
}

export function decodeRecord<Decoded>(encoded: Uint8Array): Decoded {
  const bytes = inflateRawSync(encoded, { chunkSize: 1 << 20 });
  const arraysStart = HEADER_BYTES + bytes.readUInt32LE(0);
  return JSON.parse(bytes.toString("utf8", HEADER_BYTES, arraysStart), (_, value: unknown) => {
    if (!isArrayReference(value)) return value;
    const start = arraysStart + value.offset;
    // Copied, because a typed array must be aligned.
    return new ARRAY_TYPES[value.$array](new Uint8Array(bytes.subarray(start, start + value.bytes)).buffer);
  });
}

function isArrayReference(value: unknown): value is ArrayReference {
  return typeof value === "object" && value !== null && "$array" in value;
}
