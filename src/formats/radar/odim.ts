import type { Group } from "h5wasm/node";
import { DEFAULT_BEAM_WIDTH_DEG, type Moment } from "../../detection/volume.js";
import { damaged } from "../../errors.js";
import { modulo } from "../../geo/position.js";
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
import { odimAzimuthsDeg } from "./odim-azimuths.js";
import { type RadarFile, type RadarImage, radarFormat, type SweepInFile, tidy, toRawValues } from "./radar-format.js";
import type { StatedRadar } from "./sites.js";

/** Best first: corrected before total, horizontal before vertical. */
const REFLECTIVITIES = ["DBZH", "DBZ", "TH", "DBZV", "TV"];

export const odimH5: Format = radarFormat("ODIM_H5", (file) => withHdf5(file, parseOdim));

/** Groups of one name (`what` or `how`), innermost first. An attribute is inherited from the first that has it. */
type Scope = (Group | null)[];

function owner(scope: Scope, name: string): Group | null {
  return scope.find((group) => attribute(group, name) !== null) ?? null;
}

function inheritedNumber(scope: Scope, name: string): number | null {
  return numberAttribute(owner(scope, name), name);
}

function inheritedFlag(scope: Scope, name: string): boolean {
  return /^(true|1)$/i.test(textAttribute(owner(scope, name), name) ?? "");
}

function parseOdim(root: Group): RadarFile | RadarImage {
  const [what, how] = [child(root, "what"), child(root, "how")];
  const object = textAttribute(what, "object");
  if (object === null) throw damaged("/what has no object");
  if (object !== "PVOL" && object !== "SCAN") return { image: object };

  const scans = numberedChildren(root, "dataset");
  const hows = scans.map((scan) => child(scan, "how"));
  // On a single sweep the flag is a mere warning, such as a low transmitter power.
  const isBroken = hows.length > 0 && hows.every((scanHow) => inheritedFlag([scanHow, how], "malfunc"));
  const wavelength = inheritedNumber([how, ...hows], "wavelength");
  const version = /(\d+)[._](\d+)/.exec(`${textAttribute(root, "Conventions")} ${textAttribute(what, "version")}`);
  const rstartUnitM = version && Number(version[1]) * 100 + Number(version[2]) >= 204 ? 1 : 1000;
  return {
    radar: parseRadar(textAttribute(what, "source") ?? "", child(root, "where")),
    // The unit is cm, but some write metres.
    wavelengthCm: wavelength ? tidy(wavelength < 0.3 ? 100 * wavelength : wavelength) : null,
    sweeps: scans.map((scan, index) => parseScan(scan, what, [hows[index], how], rstartUnitM)),
    malfunction: isBroken ? "the radar marks every sweep as malfunctioning" : null,
    simulated: inheritedFlag([how], "simulated"),
  };
}

function parseRadar(source: string, where: Group | null): StatedRadar {
  const entry = (key: string): string | undefined =>
    new RegExp(`(?:^|[,;])\\s*${key}:([^,;]+)`).exec(source)?.[1].trim() || undefined;
  // WMO:0 says that the radar has no such number.
  const wmo = Number(entry("WMO")) > 0 ? `wmo${entry("WMO")}` : undefined;
  return {
    id: (entry("NOD") ?? wmo ?? entry("RAD"))?.toLowerCase() ?? null,
    name: entry("PLC") ?? null,
    latitude: tidy(requiredNumber(where, "lat")),
    longitude: tidy(eastOrWest(requiredNumber(where, "lon"))),
    antennaHeightM: tidy(numberAttribute(where, "height") ?? 0),
  };
}

function eastOrWest(longitude: number): number {
  return longitude > 180 && longitude <= 360 ? modulo(longitude + 180, 360) - 180 : longitude;
}

function parseScan(scan: Group, rootWhat: Group | null, how: Scope, rstartUnitM: number): SweepInFile {
  const [what, where] = [child(scan, "what"), child(scan, "where")];
  const moments = numberedChildren(scan, "data").map((group) => {
    const scope = [child(group, "what"), what, rootWhat];
    return { group, scope, quantity: textAttribute(owner(scope, "quantity"), "quantity") ?? "unnamed" };
  });
  const [best] = REFLECTIVITIES.flatMap((name) => moments.filter(({ quantity }) => quantity === name));
  const data = best ? dataset(best.group, "data") : null;
  if (best && data?.shape?.length !== 2) throw damaged(`${best.group.path} has no rays by gates`);
  const [rays, gates] = data?.shape ?? [requiredNumber(where, "nrays"), requiredNumber(where, "nbins")];
  if (rays !== gates && numberAttribute(where, "nrays") === gates && numberAttribute(where, "nbins") === rays) {
    throw damaged(`${scan.path} is stored gates by rays`);
  }
  const beamWidthsDeg = ["beamwV", "beamwidth", "beamwH"].map((name) => inheritedNumber(how, name) ?? 0);
  const elevationDeg = tidy(requiredNumber(where, "elangle"));
  return {
    startTimeMs: startTimeMs(what, rootWhat),
    // An angle below the horizon is sometimes written as just under 360°.
    elevationDeg: elevationDeg > 270 ? tidy(elevationDeg - 360) : elevationDeg,
    beamWidthDeg: tidy(beamWidthsDeg.find((widthDeg) => widthDeg > 0 && widthDeg < 10) ?? DEFAULT_BEAM_WIDTH_DEG),
    azimuthsDeg: odimAzimuthsDeg(rays, (name) => attribute(owner([where, ...how], name), name)),
    rangeStartM: rangeStartM(numberAttribute(where, "rstart") ?? 0, rstartUnitM),
    gateLengthM: tidy(requiredNumber(where, "rscale")),
    gates,
    quantities: moments.map(({ quantity }) => quantity),
    reflectivity: data && withCalibration(toRawValues(readNumbers(data)), best.scope),
  };
}

/** Version 2.4 changed the unit from km to metres. No sweep starts 50 km out, so such a number is metres. */
function rangeStartM(rstart: number, unitM: number): number {
  return tidy(rstart >= 50 ? rstart : rstart * unitM);
}

function withCalibration(raw: Moment["raw"], what: Scope): Moment {
  const asStored = (value: number | null): number | null => {
    if (value === null) return null;
    if (raw instanceof Float32Array) return Math.fround(value);
    // Some write -1 for the highest unsigned value.
    const isUnsigned = raw instanceof Uint8Array || raw instanceof Uint16Array;
    return isUnsigned && value === -1 ? 256 ** raw.BYTES_PER_ELEMENT - 1 : value;
  };
  const gain = inheritedNumber(what, "gain");
  if (gain === null && !(raw instanceof Float32Array)) throw damaged("whole-number reflectivity has no gain");
  return {
    raw,
    gain: tidy(gain ?? 1),
    offset: tidy(inheritedNumber(what, "offset") ?? 0),
    noEchoRaw: asStored(inheritedNumber(what, "undetect")),
    notObservedRaw: asStored(inheritedNumber(what, "nodata")),
  };
}

/** The sweep's own time, since the root's can be wrong. */
function startTimeMs(what: Group | null, rootWhat: Group | null): number {
  const timeMs = parseTime(what, "startdate", "starttime") ?? parseTime(rootWhat, "date", "time");
  if (timeMs === null) throw damaged("neither a sweep nor the volume has a valid date and time");
  return timeMs;
}

function parseTime(what: Group | null, dateName: string, timeName: string): number | null {
  const text = `${textAttribute(what, dateName)} ${textAttribute(what, timeName)}`;
  const match = /^(\d{4})(\d\d)(\d\d) (\d\d)(\d\d)(\d\d)?$/.exec(text);
  if (!match) return null;
  const [year, month, day, ...clock] = match.slice(1).map((part) => Number(part ?? 0));
  return utcMs(year, month, day, ...clock);
}
