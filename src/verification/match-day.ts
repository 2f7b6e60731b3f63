import type { ContingencyTable } from "./scores.js";

export type Outcome = keyof ContingencyTable;

/**
 * Each district's outcome on one day (Holleman 2001, 4.4). A warning is a pixel above the threshold, given as the
 * districts within its tolerance, nearest first. The result depends on their order: north to south, west to east.
 */
export function matchDay(
  districtCount: number,
  reported: Iterable<number>,
  warnings: Iterable<readonly number[]>,
): Outcome[] {
  const outcomes = new Array<Outcome>(districtCount).fill("nonEvents");
  for (const district of reported) outcomes[district] = "misses";
  for (const nearby of warnings) {
    const missed = nearby.find((district) => outcomes[district] === "misses");
    if (missed !== undefined) {
      outcomes[missed] = "hits";
    } else if (nearby.length > 0 && nearby.every((district) => outcomes[district] === "nonEvents")) {
      outcomes[nearby[0]] = "falseAlarms";
    }
  }
  return outcomes;
}
