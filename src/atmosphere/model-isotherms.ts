import type { Lattice } from "../geo/lattice.js";
import { isothermHeightM, type Profile } from "./isotherm-height.js";
import type { HybridLevel, ModelField } from "./model-field.js";

export const GRAVITY_M_S2 = 9.80665;
export const DRY_AIR_J_KG_K = 287.06;
export const ZERO_CELSIUS_K = 273.15;
const VAPOUR_BUOYANCY = 0.6078;
// Above this the stratosphere warms again, and would cross the isotherms a second time.
const TROPOPAUSE_PA = 10_000;

/** Heights above sea level; NaN where the levels do not reach the isotherm. */
export interface Isotherms {
  lattice: Lattice;
  freezingLevelM: Float32Array;
  minus20LevelM: Float32Array;
}

interface Level extends HybridLevel {
  temperatureK: Float32Array;
  specificHumidity: Float32Array | undefined;
}

/** Isotherm heights from the fields of one run, valid time and lattice, and what those fields still lack. */
export function modelIsotherms(fields: readonly ModelField[]): { isotherms: Isotherms | null; lacking: string[] } {
  const pressure = fields.find((field) => field.quantity === "surfacePressurePa");
  const orography = fields.find((field) => field.quantity === "surfaceGeopotentialM2S2");
  const levels = unbrokenLevelsFromGround(fields);
  const lacking = [
    ...(pressure ? [] : ["surface pressure"]),
    ...(orography ? [] : ["orography (surface geopotential)"]),
    ...(levels.length > 0 ? [] : ["temperature on the hybrid levels from the ground up"]),
  ];
  if (!pressure || !orography || levels.length === 0) return { isotherms: null, lacking };

  const freezingLevelM = new Float32Array(pressure.values.length);
  const minus20LevelM = new Float32Array(pressure.values.length);
  for (let point = 0; point < freezingLevelM.length; point++) {
    const profile = hydrostaticProfile(levels, point, pressure.values[point], orography.values[point] / GRAVITY_M_S2);
    freezingLevelM[point] = isothermHeightM(profile, 0);
    minus20LevelM[point] = isothermHeightM(profile, -20);
  }
  if (minus20LevelM.every(Number.isNaN)) lacking.push("temperature on the levels up to -20 °C");
  if (levels.some((level) => !level.specificHumidity)) lacking.push("humidity on some levels (taken as dry air)");
  const isotherms = { lattice: pressure.lattice, freezingLevelM, minus20LevelM };
  return { isotherms: freezingLevelM.every(Number.isNaN) ? null : isotherms, lacking };
}

function unbrokenLevelsFromGround(fields: readonly ModelField[]): Level[] {
  const onLevel = (quantity: string, number: number): ModelField | undefined =>
    fields.find((field) => field.quantity === quantity && field.level?.number === number);
  const numbers = fields.map((field) => (field.level?.isLowest ? field.level.number : 0));
  const levels: Level[] = [];
  for (let number = Math.max(0, ...numbers); ; number--) {
    const temperature = onLevel("temperatureK", number);
    if (!temperature?.level) return levels;
    const specificHumidity = onLevel("specificHumidity", number)?.values;
    levels.push({ ...temperature.level, temperatureK: temperature.values, specificHumidity });
  }
}

/** Integrates the hypsometric equation up from the ground, with virtual temperature. It ends at a missing value. */
function hydrostaticProfile(levels: readonly Level[], point: number, surfacePa: number, groundM: number): Profile {
  const profile: Profile = { groundM, heightsM: [], temperaturesC: [] };
  let [heightM, belowPa] = [groundM, surfacePa];
  let belowVirtualK: number | undefined;
  for (const level of levels) {
    const pressurePa = level.aPa + level.b * surfacePa;
    const virtualK = level.temperatureK[point] * (1 + VAPOUR_BUOYANCY * (level.specificHumidity?.[point] || 0));
    const layerK = (virtualK + (belowVirtualK ?? virtualK)) / 2;
    heightM += ((DRY_AIR_J_KG_K * layerK) / GRAVITY_M_S2) * Math.log(belowPa / pressurePa);
    if (pressurePa < TROPOPAUSE_PA || Number.isNaN(heightM)) break;
    profile.heightsM.push(heightM);
    profile.temperaturesC.push(level.temperatureK[point] - ZERO_CELSIUS_K);
    [belowPa, belowVirtualK] = [pressurePa, virtualK];
  }
  return profile;
}
