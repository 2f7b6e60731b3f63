import iconv from "iconv-lite";

const LEGACY_ENCODING = "windows-1252";

/** Text in UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark. Null for binary data. */
export function decodeText(bytes: Buffer): string | null {
  const text = iconv.decode(bytes, encodingOf(bytes));
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are what marks a file as binary
  return /[\x00-\x08\x0e-\x19]/.test(text) ? null : text;
}

function encodingOf(bytes: Buffer): string {
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[1] === 0 && bytes[3] === 0)) return "utf-16le";
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[2] === 0)) return "utf-16be";
  // By majority, so that one stray byte does not garble every accent of a UTF-8 file.
  const nonAscii = bytes.toString("utf8").match(/\P{ASCII}/gu) ?? [];
  const invalid = nonAscii.filter((character) => character === "\ufffd").length;
  return 2 * invalid > nonAscii.length ? LEGACY_ENCODING : "utf-8";
}

/** No mark says which code page a file is in, so text that is not Unicode may have been misread. */
export function isUnicode(bytes: Buffer): boolean {
  return encodingOf(bytes) !== LEGACY_ENCODING;
}
