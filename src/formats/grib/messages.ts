import { cutShort, damaged, IncompleteFileError, InputError } from "../../errors.js";
import type { InputFile } from "../input-file.js";

const SEARCH_BYTES = 4096;
const INDICATOR_BYTES = 8;
const LARGE_MESSAGE_FLAG = 0x800000;

/** Reads edition 1 messages one at a time, skipping the padding and bulletin headers between them. */
export function* gribMessages(file: InputFile): Generator<Buffer> {
  for (let offset = findMessage(file, 0); offset !== null; ) {
    const indicator = file.read(offset, INDICATOR_BYTES);
    if (indicator.length < INDICATOR_BYTES) throw cutInMessage(file);
    if (indicator[7] === 2) {
      throw new InputError("GRIB edition 2, which Hagel does not read; convert it with `grib_set -s edition=1`");
    }
    const length = indicator.readUIntBE(4, 3);
    const message = file.read(offset, length);
    if (message.toString("latin1", length - 4) !== "7777" || length < INDICATOR_BYTES) {
      // ECMWF counts longer messages in blocks. A whole file with such a length is no cut one.
      if (length & LARGE_MESSAGE_FLAG && file.read(file.sizeBytes - 4, 4).includes("7777")) {
        throw new InputError(
          "a message in the extension for very large fields, which Hagel does not read; cut the domain down",
        );
      }
      if (message.length < length) throw cutShort(file.sizeBytes, offset + length);
      throw damaged(`the GRIB message at byte ${offset} does not end in 7777`);
    }
    yield message;
    offset = findMessage(file, offset + length);
  }
}

function findMessage(file: InputFile, from: number): number | null {
  for (let offset = from; offset < file.sizeBytes; offset += SEARCH_BYTES) {
    const block = file.read(offset, SEARCH_BYTES + 3);
    const found = block.indexOf("GRIB");
    // A message whose start is damaged would otherwise be skipped without a word.
    if (block.subarray(0, found < 0 ? undefined : found).includes("7777") && from > 0) {
      throw damaged(`the GRIB message after byte ${from} has lost its start`);
    }
    if (found >= 0) return offset + found;
  }
  const rest = file.read(from, 4).toString("latin1");
  if (rest !== "" && "GRIB".startsWith(rest)) throw cutInMessage(file);
  return null;
}

function cutInMessage(file: InputFile): IncompleteFileError {
  return new IncompleteFileError(`cut short at ${file.sizeBytes} bytes, inside a message; copy it again`);
}
