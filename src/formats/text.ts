import iconv from "iconv-lite";

/** Text in UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark. Null for binary data. */
export function decodeText(bytes: Buffer): string | null {
  const text = iconv.decode(bytes, encodingOf(bytes));
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are what marks a file as binary
  return /[\x00-\x08\x0e-\x19]/.test(text) ? null : text;
}

function encodingOf(bytes: Buffer): string {
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[1] === 0 && bytes[3] === 0)) return "utf-16le";
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[2] === 0)) return "utf-16be";
  try {
    // Streaming, because a file's head may end inside a character.
    new TextDecoder("utf-8", { fatal: true }).decode(bytes, { stream: true });
    return "utf-8";
  } catch {
    return "windows-1252";
  }
}
