import { type AirSamples, type Atmosphere, sampleAir } from "../atmosphere/atmosphere.js";
import type { Grid } from "../geo/grid.js";
import { highestCode, NO_ECHO_CODE, NOT_OBSERVED_CODE, type Raster } from "../geo/raster.js";
import { forEachColumn } from "./columns.js";
import { noisyPixels } from "./cosmetics.js";
import { projectOntoGrid } from "./gridding.js";
import { cappiField } from "./methods/cappi.js";
import { unlimitedMaxPpiField } from "./methods/max-ppi.js";
import { type ColumnField, type Field, type PixelField, type Surroundings, toCode } from "./product.js";
import { SCAN_FIELDS } from "./products.js";
import { radarGeometry } from "./radar-geometry.js";
import type { MethodSettings } from "./settings.js";
import { NO_ECHO, NOT_OBSERVED, type Volume } from "./volume.js";

const COLUMN_FIELDS = [...SCAN_FIELDS, unlimitedMaxPpiField].filter(
  (field): field is ColumnField => "ofColumn" in field,
);

export interface DetectionInput {
  volume: Volume;
  atmosphere: Atmosphere;
  grid: Grid;
  settings: MethodSettings;
}

/** Every field of one volume, on the radar's window of the grid. A field that observes nothing is left out. */
export function detect(input: DetectionInput): Map<string, Raster> {
  return gridFields(input, polarFields(input));
}

/** The values in each polar bin, for each field that is computed from columns. */
export function polarFields(input: DetectionInput): Float32Array[] {
  const { volume, atmosphere, grid, settings } = input;
  const { binPositions, rangeBins } = radarGeometry(grid, volume.radar, settings.rangeKm);
  const air = sampleAir(atmosphere, binPositions);
  const surroundingsAt = surroundingsReader(input, air);
  const polar = COLUMN_FIELDS.map(() => new Float32Array(binPositions.latitudes.length).fill(NOT_OBSERVED));
  forEachColumn(volume, rangeBins, (bin, column) => {
    const surroundings = surroundingsAt(bin);
    for (let index = 0; index < polar.length; index++) {
      polar[index][bin] = column ? COLUMN_FIELDS[index].ofColumn(column, surroundings) : NO_ECHO;
    }
  });
  return polar.map((values, index) => withoutUnknownAir(values, COLUMN_FIELDS[index], air));
}

/** Projects the polar fields, derives the others from them, applies the cosmetic steps and quantises. */
export function gridFields(input: DetectionInput, polar: readonly Float32Array[]): Map<string, Raster> {
  const { volume, atmosphere, grid, settings } = input;
  const geometry = radarGeometry(grid, volume.radar, settings.rangeKm);
  const { window } = geometry;
  const projected = COLUMN_FIELDS.map((field, index) => projectOntoGrid(polar[index], geometry, field.mean));
  const pixelsOf = (field: ColumnField): Float32Array => projected[COLUMN_FIELDS.indexOf(field)];

  const images = { maxPpiDbz: pixelsOf(unlimitedMaxPpiField), cappiDbz: pixelsOf(cappiField) };
  const noisy = noisyPixels({ ...images, columns: window.columns, pixelKm: grid.pixelKmIn(window) }, settings);

  const air = sampleAir(atmosphere, geometry.pixelPositions);
  const surroundingsAt = surroundingsReader(input, air);
  const derive = (field: PixelField): Float32Array => {
    const values = pixelsOf(field.base).slice();
    for (let pixel = 0; pixel < values.length; pixel++) {
      if (values[pixel] > NO_ECHO) values[pixel] = field.ofPixel(values[pixel], surroundingsAt(pixel));
    }
    return withoutUnknownAir(values, field, air);
  };

  const rasters = new Map<string, Raster>();
  for (const field of SCAN_FIELDS) {
    const codes = quantise(field, "base" in field ? derive(field) : pixelsOf(field));
    for (const pixel of noisy) codes[pixel] = Math.min(codes[pixel], NO_ECHO_CODE);
    if (highestCode(codes) > NOT_OBSERVED_CODE) rasters.set(field.name, { window, codes });
  }
  return rasters;
}

function quantise(field: Field, values: Float32Array): Uint16Array {
  const codes = new Uint16Array(values.length);
  for (let pixel = 0; pixel < codes.length; pixel++) codes[pixel] = toCode(field, values[pixel]);
  return codes;
}

/** Even a dry place does not count as observed by a method that could not have run there. */
function withoutUnknownAir(values: Float32Array, field: Field, air: AirSamples): Float32Array {
  for (const input of field.needs) {
    const samples = air[input];
    for (let index = 0; index < values.length; index++) if (Number.isNaN(samples[index])) values[index] = NOT_OBSERVED;
  }
  return values;
}

/** Gives the surroundings of a bin or pixel, in one object that is reused between calls. */
function surroundingsReader({ volume, settings }: DetectionInput, air: AirSamples): (index: number) => Surroundings {
  const fixed = { antennaHeightM: volume.radar.antennaHeightM, wavelengthCm: volume.wavelengthCm, settings };
  const surroundings = { freezingLevelM: Number.NaN, minus20LevelM: Number.NaN, cloudTopC: Number.NaN, ...fixed };
  return (index) => {
    surroundings.freezingLevelM = air.freezingLevelM[index];
    surroundings.minus20LevelM = air.minus20LevelM[index];
    surroundings.cloudTopC = air.cloudTopC[index];
    return surroundings;
  };
}
