// Small input files with a known answer: one hailstorm near a radar, on a grid of 120 km.
import type { ModelField } from "../../src/atmosphere/model-field.js";
import { simulateCloudTops, simulateModel } from "../../src/demo/air.js";
import { toGeoJson } from "../../src/demo/districts.js";
import { scanCells } from "../../src/demo/radar.js";
import type { Cell } from "../../src/demo/storms.js";
import { decoding, detectFormat } from "../../src/formats/detect-format.js";
import type { ReadOptions } from "../../src/formats/format.js";
import { encodeGrib1 } from "../../src/formats/grib/write-grib1.js";
import { InputFile } from "../../src/formats/input-file.js";
import { writeCloudTops } from "../../src/formats/netcdf/write-cloud-tops.js";
import { writeOdim } from "../../src/formats/radar/write-odim.js";
import type { Outline } from "../../src/geo/outline.js";
import { scratchFile } from "./scratch.js";

export const GRID = "around:52,5.5,60";
export const RANGE_KM = 60;
export const WEST_RADAR = { id: "west", name: "West", latitude: 52, longitude: 5.4, antennaHeightM: 30 };
export const EAST_RADAR = { id: "east", name: "East", latitude: 52, longitude: 6.2, antennaHeightM: 30 };
export const STORM: Cell = { latitude: 52.2, longitude: 5.8, coreRadiusKm: 3, coreDbz: 58, coreTopKm: 5, maturity: 1 };
export const DRY_PLACE = { latitude: 51.8, longitude: 5.2 };
export const OUT_OF_RANGE = { latitude: 51.52, longitude: 6.3 };

export function radarFile(time: string, cells: Cell[] = [STORM], radar = WEST_RADAR, simulated = false) {
  const name = `${radar.id}_${time.replace(/\D/g, "")}.h5`;
  return scratchFile(name, (path) => writeOdim(path, scanCells(radar, cells, Date.parse(time)), simulated));
}

/** It cools by 6.5 K/km, so the default 26 °C puts the freezing level at 4000 m. */
export function modelFile(
  valid: string,
  { seaLevelC = 26, run = valid, keep = (_: ModelField): boolean => true } = {},
) {
  const { fields, coefficients } = simulateModel(Date.parse(run), Date.parse(valid), () => seaLevelC);
  const messages = fields.filter(keep).map((field) => encodeGrib1(field, coefficients, false));
  return scratchFile(`model_${valid.replace(/\D/g, "")}.grib`, Buffer.concat(messages));
}

export function cloudTopFile(time: string) {
  return scratchFile("tops.nc", (path) => writeCloudTops(path, simulateCloudTops([STORM], Date.parse(time)), false));
}

export function box(west: number, south: number, east: number, north: number): Outline {
  // biome-ignore format: a ring
  return [[[[west, south], [east, south], [east, north], [west, north], [west, south]]]];
}

export const DISTRICTS = [
  { code: "GM0001", name: "Stormy", outline: box(5.6, 52.1, 6, 52.3) },
  { code: "GM0002", name: "Dry", outline: box(5.1, 51.7, 5.3, 51.9) },
  { code: "GM0003", name: "Unseen", outline: box(6.25, 51.48, 6.35, 51.54) },
];

export function districtsFile(name = "gemeenten_2021.geojson", districts = DISTRICTS) {
  return scratchFile(name, toGeoJson(districts, false));
}

export function readContent(path: string, options: ReadOptions = {}): any {
  using file = new InputFile(path);
  return decoding(() => detectFormat(file).read(file, options));
}
