import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inject } from "vitest";

export function scratchFolder() {
  return mkdtempSync(join(inject("scratchFolder"), "t-"));
}

export function scratchFile(name: string, content: string | Uint8Array | ((path: string) => void)) {
  const path = join(scratchFolder(), name);
  if (typeof content === "function") content(path);
  else writeFileSync(path, content);
  return path;
}
