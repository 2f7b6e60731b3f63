import { type AirSamples, type Atmosphere, sampleAir } from "../atmosphere/atmosphere.js";
import type { Grid } from "../geo/grid.js";
import { highestCode, NO_ECHO_CODE, NOT_OBSERVED_CODE, type Raster } from "../geo/raster.js";
import { forEachColumn } from "./columns.js";
import { noisyPixels } from "./cosmetics.js";
import { projectOntoGrid } from "./gridding.js";
import { cappiField } from "./methods/cappi.js";
import { maxPpiField } from "./methods/max-ppi.js";
import { type ColumnField, type Field, type PixelField, type Surroundings, toCode } from "./product.js";
import { SCAN_FIELDS } from "./products.js";
import { type RadarGeometry, radarGeometry } from "./radar-geometry.js";
import type { MethodSettings } from "./settings.js";
import { NO_ECHO, NOT_OBSERVED, type Volume } from "./volume.js";

const COLUMN_FIELDS = SCAN_FIELDS.filter((field): field is ColumnField => "ofColumn" in field);

/** Every field of one volume, on the radar's window of the grid. A field that observes nothing is left out. */
export function detect(
  volume: Volume,
  atmosphere: Atmosphere,
  grid: Grid,
  settings: MethodSettings,
): Map<string, Raster> {
  const geometry = radarGeometry(grid, volume.radar, settings.rangeKm);
  const surroundings: Surroundings = {
    antennaHeightM: volume.radar.antennaHeightM,
    wavelengthCm: volume.wavelengthCm,
    settings,
    freezingLevelM: Number.NaN,
    minus20LevelM: Number.NaN,
    cloudTopC: Number.NaN,
  };
  const polar = polarFields(volume, geometry, sampleAir(atmosphere, geometry.binPositions), surroundings);
  const gridded = COLUMN_FIELDS.map((field, index) => projectOntoGrid(polar[index], geometry, field.mean));
  const pixelsOf = (field: ColumnField): Float32Array => gridded[COLUMN_FIELDS.indexOf(field)];

  const { window } = geometry;
  const pixelKm = grid.pixelKm(window.left + (window.columns >> 1), window.top + (window.rows >> 1));
  const images = { columns: window.columns, pixelKm, maxPpiDbz: pixelsOf(maxPpiField), cappiDbz: pixelsOf(cappiField) };
  const noisy = noisyPixels(images, settings);

  const air = sampleAir(atmosphere, geometry.pixelPositions);
  const rasters = new Map<string, Raster>();
  for (const field of SCAN_FIELDS) {
    const values = "base" in field ? pixelField(field, pixelsOf(field.base), air, surroundings) : pixelsOf(field);
    const codes = new Uint16Array(values.length);
    for (let pixel = 0; pixel < codes.length; pixel++) codes[pixel] = toCode(field, values[pixel]);
    for (const pixel of noisy) codes[pixel] = Math.min(codes[pixel], NO_ECHO_CODE);
    if (highestCode(codes) > NOT_OBSERVED_CODE) rasters.set(field.name, { window, codes });
  }
  return rasters;
}

function polarFields(
  volume: Volume,
  geometry: RadarGeometry,
  air: AirSamples,
  surroundings: Surroundings,
): Float32Array[] {
  const polar = COLUMN_FIELDS.map(() => new Float32Array(air.freezingLevelM.length).fill(NOT_OBSERVED));
  forEachColumn(volume, geometry.rangeBins, (bin, column) => {
    moveTo(surroundings, air, bin);
    for (let index = 0; index < polar.length; index++) {
      polar[index][bin] = column ? COLUMN_FIELDS[index].ofColumn(column, surroundings) : NO_ECHO;
    }
  });
  return polar.map((values, index) => withoutUnknownAir(values, COLUMN_FIELDS[index], air));
}

function pixelField(field: PixelField, base: Float32Array, air: AirSamples, surroundings: Surroundings): Float32Array {
  const values = base.slice();
  for (let pixel = 0; pixel < values.length; pixel++) {
    if (values[pixel] > NO_ECHO) values[pixel] = field.ofPixel(values[pixel], moveTo(surroundings, air, pixel));
  }
  return withoutUnknownAir(values, field, air);
}

/** Even a dry place does not count as observed by a method that could not have run there. */
function withoutUnknownAir(values: Float32Array, field: Field, air: AirSamples): Float32Array {
  for (const input of field.needs) {
    const samples = air[input];
    for (let index = 0; index < values.length; index++) if (Number.isNaN(samples[index])) values[index] = NOT_OBSERVED;
  }
  return values;
}

function moveTo(surroundings: Surroundings, air: AirSamples, index: number): Surroundings {
  surroundings.freezingLevelM = air.freezingLevelM[index];
  surroundings.minus20LevelM = air.minus20LevelM[index];
  surroundings.cloudTopC = air.cloudTopC[index];
  return surroundings;
}
