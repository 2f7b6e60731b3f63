import { createHash } from "node:crypto";

/** Numbers from `low` up to `high` that depend on the seed alone, so that the same time always has the same weather. */
export type Random = (low?: number, high?: number) => number;

export function seededRandom(seed: string): Random {
  let draws = 0;
  return (low = 0, high = 1) => {
    const bits = createHash("sha256").update(`${seed} ${draws++}`).digest().readUInt32BE();
    return low + (bits / 2 ** 32) * (high - low);
  };
}
