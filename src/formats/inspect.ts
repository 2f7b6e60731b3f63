import { InputError } from "../errors.js";
import { decoding, detectFormat } from "./detect-format.js";
import type { ReadOptions } from "./format.js";
import { InputFile } from "./input-file.js";

/** What a file holds, and under `unusable` why the archive would refuse it. Throws if it cannot be read at all. */
export function inspectFile(path: string, options: ReadOptions = {}): Record<string, unknown> {
  using file = new InputFile(path);
  const format = detectFormat(file);
  const description = decoding(() => format.describe(file, options));
  const facts = { file: file.name, kind: format.kind, format: format.name, sizeBytes: file.sizeBytes, ...description };
  try {
    return { ...facts, notes: decoding(() => format.read(file, options)).notes, unusable: null };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...facts, notes: [], unusable: error.message };
  }
}
