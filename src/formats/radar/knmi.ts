import type { Group } from "h5wasm/node";
import { DEFAULT_BEAM_WIDTH_DEG, evenAzimuthsDeg, type Moment } from "../../detection/volume.js";
import { damaged } from "../../errors.js";
import { utcMs } from "../../time.js";
import type { Format } from "../format.js";
import {
  attribute,
  child,
  dataset,
  numberAttribute,
  numberedChildren,
  readNumbers,
  requiredNumber,
  textAttribute,
  withHdf5,
} from "../hdf5/hdf5.js";
import { type RadarFile, type RadarImage, radarFormat, type SweepInFile, tidy, toRawValues } from "./radar-format.js";

const MONTHS = ["JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC"];
// All of KNMI's radars are C-band; the files do not say so.
const WAVELENGTH_CM = 5.3;

export const knmiHdf5: Format = radarFormat("KNMI HDF5", (file) => withHdf5(file, parseKnmi));

function parseKnmi(root: Group): RadarFile | RadarImage {
  const scans = numberedChildren(root, "scan");
  if (scans.length === 0) return { image: textAttribute(child(root, "overview"), "product_group_name") ?? "unnamed" };
  const radar = child(root, "radar1");
  const [longitude, latitude] = (attribute(radar, "radar_location") ?? []).map((value) => tidy(Number(value)));
  if (latitude === undefined) throw damaged("/radar1 has no radar_location");
  return {
    radar: { id: null, name: textAttribute(radar, "radar_name"), latitude, longitude, antennaHeightM: null },
    wavelengthCm: WAVELENGTH_CM,
    sweeps: scans.map(parseScan),
    malfunction: null,
    simulated: false,
  };
}

function parseScan(scan: Group): SweepInFile {
  const data = dataset(scan, "scan_Z_data");
  const shape = data?.shape ?? [requiredNumber(scan, "scan_number_azim"), requiredNumber(scan, "scan_number_range")];
  if (shape.length !== 2) throw damaged(`${scan.path} is not rays by gates`);
  const calibration = child(scan, "calibration");
  const reflectivity: Moment | null = data && {
    raw: toRawValues(readNumbers(data)),
    ...parseCalibration(textAttribute(calibration, "calibration_Z_formulas") ?? ""),
    // KNMI's "missing data" is 0, and means no echo.
    noEchoRaw: 0,
    notObservedRaw: numberAttribute(calibration, "calibration_out_of_image"),
  };
  return {
    startTimeMs: parseTime(textAttribute(scan, "scan_datetime") ?? ""),
    elevationDeg: tidy(requiredNumber(scan, "scan_elevation")),
    beamWidthDeg: DEFAULT_BEAM_WIDTH_DEG,
    // Rays are stored from north; scan_start_azim only says where the antenna began.
    azimuthsDeg: evenAzimuthsDeg(shape[0]),
    rangeStartM: 0,
    gateLengthM: tidy(1000 * requiredNumber(scan, "scan_range_bin")),
    gates: shape[1],
    quantities: scan.keys().flatMap((name) => /^scan_(.+)_data$/.exec(name)?.[1] ?? []),
    reflectivity,
  };
}

/** Reads `GEO=0.5*PV+-31.5`, with or without spaces. */
export function parseCalibration(formula: string): { gain: number; offset: number } {
  const number = String.raw`[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?`;
  const match = new RegExp(String.raw`^GEO=(${number})\*PV(?:([-+])(${number}))?$`, "i").exec(
    formula.replace(/\s/g, ""),
  );
  if (!match) throw damaged(`the calibration "${formula}" is not of the form GEO=a*PV+b`);
  return { gain: Number(match[1]), offset: (match[2] === "-" ? -1 : 1) * Number(match[3] ?? 0) };
}

/** Reads `15-AUG-2011;00:00:03.000`. */
function parseTime(text: string): number {
  const [, day, month = "", year, ...clock] = /^(\d\d?)-(\w{3})-(\d{4});(\d\d):(\d\d):(\d\d)/.exec(text) ?? [];
  const timeMs = utcMs(Number(year), MONTHS.indexOf(month.toUpperCase()) + 1, Number(day), ...clock.map(Number));
  if (timeMs === null) throw damaged(`the scan time "${text}" is not a time`);
  return timeMs;
}
