import type { ModelField } from "../atmosphere/model-field.js";
import { DRY_AIR_J_KG_K, GRAVITY_M_S2, ZERO_CELSIUS_K } from "../atmosphere/model-isotherms.js";
import type { CloudTopImage } from "../formats/format.js";
import { type Lattice, latticePosition } from "../geo/lattice.js";
import type { Position } from "../geo/position.js";
import { DAY_MS } from "../time.js";
import type { Cell } from "./storms.js";

const LAPSE_K_PER_M = 0.0065;
const SEA_LEVEL_PA = 101_325;
const TROPOPAUSE_K = 216;
const LEVELS = 31;

/** Rotated, at half a degree, as in the HiRLAM of Holleman (2001). */
const MODEL_LATTICE: Lattice = {
  southPole: { latitude: -30, longitude: -15 },
  firstXDeg: 6,
  firstYDeg: -12,
  stepXDeg: 0.5,
  stepYDeg: 0.5,
  columns: 26,
  rows: 24,
};

const SATELLITE_LATTICE: Lattice = {
  southPole: null,
  firstXDeg: -0.5,
  firstYDeg: 56.5,
  stepXDeg: 0.08,
  stepYDeg: -0.05,
  columns: 150,
  rows: 160,
};

function tabulate(lattice: Lattice, valueAt: (position: Position) => number): Float32Array {
  const { columns, rows } = lattice;
  return new Float32Array(columns * rows).map((_, index) =>
    valueAt(latticePosition(lattice, index % columns, Math.floor(index / columns))),
  );
}

/** Summer all year, a little warmer to the south-east. */
export function summerAtSeaLevelC({ latitude, longitude }: Position, timeMs: number): number {
  return 22 + 2.5 * Math.sin(timeMs / DAY_MS) + 0.5 * (longitude - 5) - 0.8 * (latitude - 52);
}

export interface ModelRun {
  fields: ModelField[];
  /** Every half level's a, then its b. */
  coefficients: number[];
}

/** A dry atmosphere over flat ground that cools by 6.5 K per km, on hybrid levels. */
export function simulateModel(
  runTimeMs: number,
  validTimeMs: number,
  seaLevelC: (position: Position) => number,
): ModelRun {
  const etas = Array.from({ length: LEVELS + 1 }, (_, half) => Math.sin((Math.PI / 2) * (half / LEVELS)) ** 1.5);
  const [as, bs] = [etas.map((eta) => SEA_LEVEL_PA * (eta - eta ** 2)), etas.map((eta) => eta ** 2)];
  const base = { lattice: MODEL_LATTICE, runTimeMs, validTimeMs };
  const groundK = tabulate(MODEL_LATTICE, (position) => seaLevelC(position) + ZERO_CELSIUS_K);
  const fields: ModelField[] = [
    { ...base, quantity: "surfacePressurePa", level: null, values: groundK.map(() => SEA_LEVEL_PA) },
    { ...base, quantity: "surfaceGeopotentialM2S2", level: null, values: groundK.map(() => 0) },
  ];
  for (let number = 1; number <= LEVELS; number++) {
    const [aPa, b] = [(as[number - 1] + as[number]) / 2, (bs[number - 1] + bs[number]) / 2];
    const level = { number, aPa, b, isLowest: number === LEVELS };
    const cooling = (aPa / SEA_LEVEL_PA + b) ** ((DRY_AIR_J_KG_K * LAPSE_K_PER_M) / GRAVITY_M_S2);
    const values = groundK.map((kelvin) => Math.max(TROPOPAUSE_K, kelvin * cooling));
    fields.push({ ...base, quantity: "temperatureK", level, values });
    fields.push({ ...base, quantity: "specificHumidity", level, values: groundK.map(() => 0) });
  }
  return { fields, coefficients: [...as, ...bs] };
}

/** Each cell has an anvil, well above its core. Elsewhere the satellite sees low cloud. */
export function simulateCloudTops(cells: readonly Cell[], timeMs: number): CloudTopImage {
  const values = tabulate(SATELLITE_LATTICE, (position) => {
    let topKm = 2;
    for (const cell of cells) {
      const distanceKm = Math.hypot(
        111 * (position.latitude - cell.latitude),
        68 * (position.longitude - cell.longitude),
      );
      topKm = Math.max(topKm, cell.coreTopKm + 5 - (distanceKm / (4 * cell.coreRadiusKm)) ** 2);
    }
    return summerAtSeaLevelC(position, timeMs) - 1000 * LAPSE_K_PER_M * topKm;
  });
  return { lattice: SATELLITE_LATTICE, values, timeMs };
}
