import { type AirField, findAirFields, loadAirValues } from "../archive/air-fields.js";
import type { Db } from "../archive/database.js";
import {
  type AssumedIsotherms,
  type Atmosphere,
  bestCandidates,
  CLOUD_TOP_REACH_MS,
  ISOTHERM_REACH_MS,
  sampleAir,
} from "../atmosphere/atmosphere.js";
import { type Position, tabulatePositions } from "../geo/position.js";
import { spanAround } from "../time.js";

/** The archived fields that serve a time, best first. */
export interface AirChoice {
  isotherms: AirField<"ISOTHERMS">[];
  cloudTops: AirField<"CLOUD_TOP">[];
}

export async function chooseAir(db: Db, timeMs: number): Promise<AirChoice> {
  return {
    isotherms: bestCandidates(await findAirFields(db, "ISOTHERMS", spanAround(timeMs, ISOTHERM_REACH_MS)), timeMs),
    cloudTops: bestCandidates(await findAirFields(db, "CLOUD_TOP", spanAround(timeMs, CLOUD_TOP_REACH_MS)), timeMs),
  };
}

export async function loadAtmosphere(db: Db, choice: AirChoice, assumed: AssumedIsotherms | null): Promise<Atmosphere> {
  const atmosphere: Atmosphere = { isotherms: [], assumed, cloudTopsC: [] };
  for (const field of choice.isotherms) atmosphere.isotherms.push(await loadAirValues(db, field));
  for (const field of choice.cloudTops) atmosphere.cloudTopsC.push(await loadAirValues(db, field));
  return atmosphere;
}

export interface PointIsotherms {
  freezingLevelM: number;
  minus20LevelM: number | null;
  /** Where the freezing level is from; null if it is assumed. */
  field: AirField<"ISOTHERMS"> | null;
}

/** The heights at one place, as the methods see them. Null without a freezing level. */
export async function isothermsAt(
  db: Db,
  isotherms: AirField<"ISOTHERMS">[],
  assumed: AssumedIsotherms | null,
  position: Position,
): Promise<PointIsotherms | null> {
  const atmosphere = await loadAtmosphere(db, { isotherms, cloudTops: [] }, assumed);
  const point = tabulatePositions(1, () => position);
  const { freezingLevelM, minus20LevelM } = sampleAir(atmosphere, point);
  if (Number.isNaN(freezingLevelM[0])) return null;
  const source = atmosphere.isotherms.findIndex(
    (field) => !Number.isNaN(sampleAir({ isotherms: [field], assumed: null, cloudTopsC: [] }, point).freezingLevelM[0]),
  );
  return {
    freezingLevelM: Math.round(freezingLevelM[0]),
    minus20LevelM: Number.isNaN(minus20LevelM[0]) ? null : Math.round(minus20LevelM[0]),
    field: source < 0 ? null : isotherms[source],
  };
}
