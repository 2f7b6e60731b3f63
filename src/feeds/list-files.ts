import { isUtf8 } from "node:buffer";
import { existsSync } from "node:fs";
import { readdir, rename } from "node:fs/promises";
import { join } from "node:path";
import { hasErrorCode } from "../errors.js";

/**
 * The files in a folder and those below it, in order of path. Hidden files and folders are passed over.
 * A name that is not UTF-8 cannot be opened as text: it is listed so that it gets refused, unless it may be mended.
 */
export async function listFilesUnder(folder: string, { mendNames = false } = {}): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((error: unknown) => {
    // It was moved away since its parent was listed.
    if (hasErrorCode(error, "ENOENT")) return [];
    throw error;
  });
  const isIllegible = (name: string): boolean => name.includes("\ufffd") && !existsSync(join(folder, name));
  if (mendNames && entries.some(({ name }) => isIllegible(name))) await renameFromLatin1(folder);

  const paths: string[][] = [];
  for (const entry of entries.filter(({ name }) => !name.startsWith("."))) {
    const path = join(folder, entry.name);
    paths.push(entry.isDirectory() && !isIllegible(entry.name) ? await listFilesUnder(path, { mendNames }) : [path]);
  }
  return paths.flat().sort();
}

async function renameFromLatin1(folder: string): Promise<void> {
  for (const name of await readdir(folder, { encoding: "buffer" })) {
    const mended = join(folder, name.toString("latin1"));
    if (!isUtf8(name) && !existsSync(mended)) await rename(Buffer.concat([Buffer.from(`${folder}/`), name]), mended);
  }
}
