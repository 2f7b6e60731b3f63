import type { Radar } from "../../detection/volume.js";
import type { Position } from "../../geo/position.js";
import { projectionAround } from "../../geo/projection.js";

export type Site = Radar;

/** What a file says about its radar. */
export interface StatedRadar extends Position {
  id: string | null;
  name: string | null;
  antennaHeightM: number | null;
}

/** The lowest and highest that an antenna can stand. */
export const ANTENNA_HEIGHTS_M = [-500, 9000] as const;

// KNMI's files have no antenna height. Herwijnen's is assumed.
const KNOWN_SITES: readonly Site[] = [
  { id: "nldbl", name: "De Bilt", latitude: 52.1017, longitude: 5.1783, antennaHeightM: 44 },
  { id: "nldhl", name: "Den Helder", latitude: 52.9533, longitude: 4.79, antennaHeightM: 51 },
  { id: "nlhrw", name: "Herwijnen", latitude: 51.8369, longitude: 5.1381, antennaHeightM: 27 },
];

// Files of one radar disagree on its position by up to 700 m.
const SAME_SITE_M = 2000;

/** Gives a radar one identity across formats, and the height that its file leaves out or gives as 0. */
export function identifyRadar(stated: StatedRadar, userSites: readonly Site[]): { radar: Radar; notes: string[] } {
  const { latitude, longitude } = stated;
  const ground = projectionAround(stated);
  const site = [...userSites, ...KNOWN_SITES].find((each) => Math.hypot(...ground.forward(each)) < SAME_SITE_M);
  const id = site?.id ?? stated.id ?? `${latitude.toFixed(2)},${longitude.toFixed(2)}`;
  const antennaHeightM = stated.antennaHeightM || site?.antennaHeightM;
  const noHeight = `no antenna height is known for ${id}, so sea level is taken; add it to "sites" in the config file`;
  return {
    radar: { id, name: site?.name ?? stated.name ?? id, latitude, longitude, antennaHeightM: antennaHeightM ?? 0 },
    notes: antennaHeightM === undefined ? [noHeight] : [],
  };
}
