import { compareText, groupBy } from "../collections.js";
import { type LatticeField, sampleBilinear, sampleNearest } from "../geo/lattice.js";
import type { Positions } from "../geo/position.js";
import { HOUR_MS, MINUTE_MS } from "../time.js";
import type { Isotherms } from "./model-isotherms.js";

export const ISOTHERM_REACH_MS = 6 * HOUR_MS;
export const CLOUD_TOP_REACH_MS = 30 * MINUTE_MS;

/** A satellite pixel with no cloud top, as opposed to NaN for a place outside the image. */
export const NO_CLOUD_TOP = Number.POSITIVE_INFINITY;

/** HAGEL_ISOTHERMS: heights that the user states for a case with no model. */
export interface AssumedIsotherms {
  freezingLevelM: number;
  minus20LevelM: number;
}

/** The temperature data for one time, best first. Each fills in where those before it have nothing. */
export interface Atmosphere {
  isotherms: Isotherms[];
  assumed: AssumedIsotherms | null;
  cloudTopsC: LatticeField[];
}

/** One value per position; NaN where unknown. */
export interface AirSamples {
  freezingLevelM: Float32Array;
  minus20LevelM: Float32Array;
  cloudTopC: Float32Array;
}

export function sampleAir({ isotherms, assumed, cloudTopsC }: Atmosphere, positions: Positions): AirSamples {
  const count = positions.latitudes.length;
  const heightsM = (level: keyof AssumedIsotherms): Float32Array => {
    const samples = isotherms.map((field) =>
      sampleBilinear({ lattice: field.lattice, values: field[level] }, positions),
    );
    return firstKnown(samples, assumed?.[level] ?? Number.NaN, count);
  };
  const cloudTops = cloudTopsC.map((field) => sampleNearest(field, positions));
  return {
    freezingLevelM: heightsM("freezingLevelM"),
    minus20LevelM: heightsM("minus20LevelM"),
    cloudTopC: firstKnown(cloudTops, Number.NaN, count),
  };
}

function firstKnown(bestFirst: readonly Float32Array[], fallback: number, count: number): Float32Array {
  const values = new Float32Array(count).fill(fallback);
  for (const samples of bestFirst.toReversed()) {
    for (let index = 0; index < count; index++) {
      // A gap in the best image does not hide a temperature in the next.
      if (Number.isFinite(samples[index]) || Number.isNaN(values[index])) values[index] = samples[index];
    }
  }
  return values;
}

export interface Candidate {
  id: string;
  validTimeMs: number;
  runTimeMs: number;
  /** Equal for fields that have values at the same points, so that one of them is enough. */
  extent: string;
}

/** The nearest valid time first, from the newest run (Holleman 2001, chapter 7), and one field per extent. */
export function bestCandidates<Field extends Candidate>(fields: readonly Field[], timeMs: number): Field[] {
  const ranked = fields.toSorted(
    (a, b) =>
      Math.abs(a.validTimeMs - timeMs) - Math.abs(b.validTimeMs - timeMs) ||
      b.runTimeMs - a.runTimeMs ||
      a.validTimeMs - b.validTimeMs ||
      compareText(a.id, b.id),
  );
  return [...groupBy(ranked, (field) => field.extent).values()].map(([best]) => best);
}
