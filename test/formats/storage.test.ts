import fc from "fast-check";
import { expect, test } from "vitest";
import { decodePixels, encodePixels } from "../../src/formats/storage/pixels.js";
import { decodeRecord, encodeRecord } from "../../src/formats/storage/record.js";

test("any pixels come back as they went in", () => {
  const runs = fc.array(fc.tuple(fc.nat(0xffff), fc.integer({ min: 1, max: 300 })), {
    maxLength: 3000,
    size: "medium",
  });
  const property = fc.property(runs, (list) => {
    const pixels = Uint16Array.from(list.flatMap(([code, length]) => Array(length).fill(code)));
    return Buffer.from(decodePixels(encodePixels(pixels), pixels.length).buffer).equals(Buffer.from(pixels.buffer));
  });
  fc.assert(property, { seed: 2001 });
});

test("pixels of the wrong size are an error, not a shifted map", () => {
  expect(() => decodePixels(encodePixels(new Uint16Array(10)), 11)).toThrow(/10 pixels instead of 11/);
});

test("a record keeps its typed arrays, whatever their alignment", () => {
  const record = {
    name: "é",
    parts: [Uint8Array.of(1, 2, 3), Float32Array.of(9, Number.NaN, Infinity).subarray(1)],
    none: null,
  };
  expect(decodeRecord(encodeRecord(record))).toEqual(record);
});
