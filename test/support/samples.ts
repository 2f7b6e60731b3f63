import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { describe } from "vitest";

const folder = process.env.HAGEL_SAMPLES;

/** Real files belong to others, and are not part of this repository. */
export const describeSamples = describe.skipIf(!folder);

export function sample(path: string) {
  return resolve(folder ?? "", path);
}

export function expected(name: string): any {
  return JSON.parse(readFileSync(sample(`expected/${name}.json`), "utf8"));
}
