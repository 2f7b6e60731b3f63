import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { hasErrorCode } from "../errors.js";

/** The files in a folder and those below it, in order of path. Hidden files and folders are passed over. */
export async function listFilesUnder(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((error: unknown) => {
    // It was moved away since its parent was listed.
    if (hasErrorCode(error, "ENOENT")) return [];
    throw error;
  });
  const paths: string[][] = [];
  for (const entry of entries.filter(({ name }) => !name.startsWith("."))) {
    const path = join(folder, entry.name);
    paths.push(entry.isDirectory() ? await listFilesUnder(path) : [path]);
  }
  return paths.flat().sort();
}
