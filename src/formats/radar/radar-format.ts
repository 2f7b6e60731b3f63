import { unique } from "../../collections.js";
import { HAIL_CORE_DBZ } from "../../detection/methods/echo-top.js";
import { isVertical, physicalValue, type RawValues, type Sweep } from "../../detection/volume.js";
import { damaged, InputError } from "../../errors.js";
import { isOnEarth } from "../../geo/position.js";
import { HOUR_MS, isoTime, isPlausible } from "../../time.js";
import type { Content, Format, ReadOptions } from "../format.js";
import type { NumberArray } from "../hdf5/hdf5.js";
import type { InputFile } from "../input-file.js";
import { ANTENNA_HEIGHTS_M, identifyRadar, type StatedRadar } from "./sites.js";

export interface SweepInFile extends Omit<Sweep, "reflectivity"> {
  quantities: string[];
  reflectivity: Sweep["reflectivity"] | null;
}

export interface RadarFile {
  radar: StatedRadar;
  wavelengthCm: number | null;
  sweeps: SweepInFile[];
  /** Set if the file marks itself as unreliable. */
  malfunction: string | null;
  simulated: boolean;
}

/** A two-dimensional product in a radar format, named by its type. */
export interface RadarImage {
  image: string;
}

/** All radar formats are described and checked alike; they differ in their parser. */
export function radarFormat(name: string, parse: (file: InputFile) => RadarFile | RadarImage): Format {
  return {
    name,
    kind: "radar",
    describe(file: InputFile, options: ReadOptions): object {
      const parsed = parse(file);
      return "image" in parsed ? parsed : describeRadar(parsed, options);
    },
    read(file: InputFile, options: ReadOptions): Content {
      const parsed = parse(file);
      if ("image" in parsed) throw new InputError(`an image (${parsed.image}), not a polar volume; load the volume`);
      return toContent(parsed, options);
    },
  };
}

function toContent(file: RadarFile, { sites = [] }: ReadOptions): Content {
  if (file.malfunction) throw new InputError(`${file.malfunction}; load another scan`);
  const sweeps = file.sweeps.flatMap(({ quantities: _, reflectivity, ...geometry }) =>
    reflectivity ? [{ ...geometry, reflectivity }] : [],
  );
  if (sweeps.every(isVertical)) {
    const quantities = unique(file.sweeps.flatMap((sweep) => sweep.quantities)).join(", ") || "nothing";
    throw new InputError(`no slanting sweep has reflectivity (it holds ${quantities}); load the reflectivity file`);
  }
  for (const sweep of sweeps) checkSweep(sweep);
  const [firstMs, lastMs] = [startTimeMs(file), Math.max(...sweeps.map((sweep) => sweep.startTimeMs))];
  if (!isPlausible(firstMs) || lastMs - firstMs > HOUR_MS) {
    throw damaged(`its sweeps are dated from ${isoTime(firstMs)} to ${isoTime(lastMs)}`);
  }
  const { radar, notes } = identifyRadar(checkedRadar(file), sites);
  return {
    kind: "radar",
    volume: { radar, wavelengthCm: file.wavelengthCm, sweeps: sweeps.filter((sweep) => !isVertical(sweep)) },
    startTimeMs: firstMs,
    simulated: file.simulated,
    notes,
  };
}

function checkedRadar({ radar }: RadarFile): StatedRadar {
  if (!isOnEarth(radar))
    throw damaged(`the radar's position ${radar.latitude}, ${radar.longitude} is not on the earth`);
  const heightM = radar.antennaHeightM ?? 0;
  const [lowestM, highestM] = ANTENNA_HEIGHTS_M;
  if (!(heightM >= lowestM && heightM <= highestM)) throw damaged(`the antenna's height is ${heightM} m`);
  return radar;
}

function checkSweep({ elevationDeg, gateLengthM, rangeStartM, reflectivity }: Sweep): void {
  if (reflectivity.raw.length === 0) throw damaged("a sweep has no gates");
  if (Math.abs(elevationDeg) > 100) throw damaged(`a sweep has an elevation of ${elevationDeg}°`);
  if (!(gateLengthM >= 1 && gateLengthM <= 20_000)) throw damaged(`a sweep has gates of ${gateLengthM} m`);
  if (!(Math.abs(rangeStartM) <= 300_000)) throw damaged(`a sweep starts at a range of ${rangeStartM} m`);
  if (!Number.isFinite(reflectivity.gain + reflectivity.offset) || reflectivity.gain === 0) {
    throw damaged(`a sweep's reflectivity has gain ${reflectivity.gain} and offset ${reflectivity.offset}`);
  }
}

function startTimeMs({ sweeps }: RadarFile): number {
  return Math.min(...sweeps.map((sweep) => sweep.startTimeMs));
}

function describeRadar(file: RadarFile, { sites = [] }: ReadOptions): object {
  const { id, ...radar } = identifyRadar(checkedRadar(file), sites).radar;
  const sweeps = file.sweeps.map((sweep) => ({
    time: isoTime(sweep.startTimeMs),
    elevationDeg: sweep.elevationDeg,
    rays: sweep.azimuthsDeg.length,
    gates: sweep.gates,
    gateLengthM: sweep.gateLengthM,
    quantities: sweep.quantities,
    ...reflectivityFigures(sweep),
  }));
  const maxima = sweeps.flatMap((sweep) => sweep.maxDbz ?? []);
  return {
    radar: id,
    ...radar,
    time: sweeps.length > 0 ? isoTime(startTimeMs(file)) : null,
    maxDbz: maxima.length > 0 ? Math.max(...maxima) : null,
    gatesAtLeast45Dbz: sweeps.reduce((total, sweep) => total + sweep.gatesAtLeast45Dbz, 0),
    sweeps,
  };
}

function reflectivityFigures({ reflectivity }: SweepInFile): { maxDbz: number | null; gatesAtLeast45Dbz: number } {
  let [maxDbz, gatesAtLeast45Dbz] = [-Infinity, 0];
  if (reflectivity) {
    for (const raw of reflectivity.raw) {
      const dbz = physicalValue(reflectivity, raw);
      if (dbz > maxDbz) maxDbz = dbz;
      if (dbz >= HAIL_CORE_DBZ) gatesAtLeast45Dbz++;
    }
  }
  return { maxDbz: Number.isFinite(maxDbz) ? tidy(maxDbz) : null, gatesAtLeast45Dbz };
}

/** Undoes single precision, in which 0.3 is not 0.3, so that twin files agree. */
export function tidy(value: number): number {
  return Number(value.toPrecision(7));
}

/** Wide types go to single precision, which is far finer than any radar measures. */
export function toRawValues(values: NumberArray): RawValues {
  const isWide = values instanceof Float64Array || values instanceof Int32Array || values instanceof Uint32Array;
  return isWide ? Float32Array.from(values) : values;
}
