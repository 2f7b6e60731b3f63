import type { LatticeField } from "../geo/lattice.js";

type SurfaceQuantity = "surfacePressurePa" | "surfaceGeopotentialM2S2";
type LevelQuantity = "temperatureK" | "specificHumidity";

/** GRIB has no checksum, and one damaged level would lift the freezing level above every storm. */
export const POSSIBLE_VALUES: Record<SurfaceQuantity | LevelQuantity, readonly [low: number, high: number]> = {
  surfacePressurePa: [25_000, 115_000],
  surfaceGeopotentialM2S2: [-10_000, 90_000],
  temperatureK: [100, 340],
  specificHumidity: [-0.001, 0.06],
};

/** A hybrid level. Numbers rise toward the ground, and its pressure is `aPa + b` times the surface pressure. */
export interface HybridLevel {
  number: number;
  aPa: number;
  b: number;
  isLowest: boolean;
}

/** One horizontal field of a weather model, of those that isotherm heights are made from. */
export type ModelField = LatticeField & { runTimeMs: number; validTimeMs: number } & (
    | { quantity: SurfaceQuantity; level: null }
    | { quantity: LevelQuantity; level: HybridLevel }
  );
