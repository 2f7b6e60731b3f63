import type { LatticeField } from "../geo/lattice.js";

export type SurfaceQuantity = "surfacePressurePa" | "surfaceGeopotentialM2S2";
export type LevelQuantity = "temperatureK" | "specificHumidity";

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
