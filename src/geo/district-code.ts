import { compareText } from "../collections.js";

/** "GM0743", "0743" and "743" are one CBS municipality. Null for text that cannot be such a code. */
export function municipalityCode(text: string): string | null {
  const match = /^(?:GM ?)?(\d{1,4})$/i.exec(text.trim());
  return match ? `GM${match[1].padStart(4, "0")}` : null;
}

/** The codes that a user's text may stand for, the literal one first. */
export function codeSpellings(text: string): string[] {
  const municipality = municipalityCode(text);
  return municipality ? [text.trim(), municipality] : [text.trim()];
}

/** Numbers by value, so that "9" is lower than "10", and before other text. */
export function compareCodes(a: string, b: string): number {
  const [aIsNumber, bIsNumber] = [/^\d+$/.test(a), /^\d+$/.test(b)];
  const byNumber = aIsNumber && bIsNumber ? Number(a) - Number(b) : Number(bIsNumber) - Number(aIsNumber);
  return byNumber || compareText(a, b);
}
