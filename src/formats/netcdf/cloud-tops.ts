import { NO_CLOUD_TOP } from "../../atmosphere/atmosphere.js";
import { ZERO_CELSIUS_K } from "../../atmosphere/model-isotherms.js";
import { InputError } from "../../errors.js";
import { cropToArea, type Lattice } from "../../geo/lattice.js";
import { parseIsoTime } from "../../time.js";
import type { CloudTopImage, Content, Format, ReadOptions } from "../format.js";
import type { InputFile } from "../input-file.js";
import { isLatitude, isLongitude, isTime, textOf, timesMs, unpack } from "./cf.js";
import { type Netcdf, type Variable, withNetcdf } from "./netcdf.js";

export const CLOUD_TOP_STANDARD_NAME = "air_temperature_at_cloud_top";

/** Best first. Auer's method was made for infrared brightness temperatures, so those serve too. */
const STANDARD_NAMES = [
  CLOUD_TOP_STANDARD_NAME,
  "brightness_temperature_at_cloud_top",
  "air_temperature_at_effective_cloud_top_defined_by_infrared_radiation",
  "toa_brightness_temperature",
];
const [COLDEST_C, WARMEST_C] = [-130, 90];

export const cfCloudTops: Format = {
  name: "netCDF",
  kind: "satellite",
  describe: (file) => withNetcdf(file, describeNetcdf),
  read: (file: InputFile, options: ReadOptions) => withNetcdf(file, (netcdf) => readCloudTops(netcdf, options)),
};

function describeNetcdf(netcdf: Netcdf): object {
  const variables = netcdf.variables.map((variable) => ({
    name: variable.name,
    standardName: textOf(variable, "standard_name") || null,
    units: textOf(variable, "units") || null,
    shape: variable.shape,
  }));
  return temperatureVariable(netcdf) ? { variables } : { kind: "other", variables };
}

function temperatureVariable({ variables }: Netcdf): Variable | undefined {
  const images = variables.filter((variable) => variable.shape.length >= 2);
  const [standard] = STANDARD_NAMES.flatMap((name) => images.filter((each) => textOf(each, "standard_name") === name));
  return standard ?? images.find((each) => /^cloud.top.temperature$/i.test(textOf(each, "long_name")));
}

function readCloudTops(netcdf: Netcdf, { area }: ReadOptions): Content {
  const variable = temperatureVariable(netcdf);
  if (!variable) {
    throw new InputError(
      "neither a KNMI or ODIM radar volume nor cloud-top temperatures; " +
        `a netCDF file needs a variable with the standard_name ${CLOUD_TOP_STANDARD_NAME}`,
    );
  }
  const { lattice, isTransposed } = latticeOf(netcdf, variable);
  const { columns, rows } = lattice;
  const times = imageTimesMs(netcdf, variable);
  const stored = celsiusOf(variable);
  if (stored.length !== times.length * columns * rows) {
    throw new InputError(`${variable.name} has dimensions besides time, latitude and longitude; cut it down to those`);
  }
  const cloudTopsC = times.map((timeMs, image): CloudTopImage => {
    const values = new Float32Array(columns * rows).map((_, index) => {
      const storedAt = isTransposed ? (index % columns) * rows + Math.floor(index / columns) : index;
      const temperatureC = stored[image * columns * rows + storedAt];
      return Number.isNaN(temperatureC) ? NO_CLOUD_TOP : temperatureC;
    });
    const field = area ? cropToArea({ lattice, values }, area) : { lattice, values };
    if (!field) throw new InputError("the image lies outside the archive's grid; load one that covers it");
    return { ...field, timeMs };
  });
  return { kind: "satellite", cloudTopsC, simulated: netcdf.attribute("simulated")?.[0] === "true", notes: [] };
}

/** NaN for fill values. Wrong units or packing must not pass for a clear sky. */
function celsiusOf(variable: Variable): Float64Array {
  const zero = freezingPoint(variable);
  const temperaturesC = unpack(variable).map((value) => value - zero);
  const impossible = temperaturesC.find((celsius) => celsius < COLDEST_C || celsius > WARMEST_C);
  if (impossible !== undefined) {
    throw new InputError(
      `${variable.name} holds ${impossible.toPrecision(4)} °C; check its units, packing and _FillValue`,
    );
  }
  if (temperaturesC.every(Number.isNaN))
    throw new InputError(`${variable.name} holds only fill values; load another image`);
  return temperaturesC;
}

function freezingPoint(variable: Variable): number {
  const units = textOf(variable, "units");
  if (/^(deg(rees?)?[_ ]?)?k(elvin)?$/i.test(units)) return ZERO_CELSIUS_K;
  if (/^(°|deg(rees?)?[_ ]?)?c(elsius)?$/i.test(units)) return 0;
  throw new InputError(`${variable.name} has the units "${units}"; give it K or degC`);
}

function latticeOf({ variables }: Netcdf, variable: Variable): { lattice: Lattice; isTransposed: boolean } {
  const axes = variable.dimensions
    .slice(-2)
    .flatMap((name) => variables.filter((each) => each.dimensions.length === 1 && each.dimensions[0] === name));
  const [latitude, longitude] = [axes.find(isLatitude), axes.find(isLongitude)];
  const [y, x] = [latitude, longitude].map((axis) => axis && evenAxis(unpack(axis)));
  if (!x || !y) throw new InputError(`${variable.name} is not on a regular latitude-longitude grid; regrid it to one`);
  const origin = { southPole: null, firstXDeg: x.first, firstYDeg: y.first };
  return {
    lattice: { ...origin, stepXDeg: x.step, stepYDeg: y.step, columns: x.count, rows: y.count },
    isTransposed: latitude?.dimensions[0] === variable.dimensions.at(-1),
  };
}

function evenAxis(values: Float64Array): { first: number; step: number; count: number } | null {
  const step = (values[values.length - 1] - values[0]) / (values.length - 1);
  const isEven = values.every((value, index) => Math.abs(value - values[0] - index * step) < Math.abs(step) / 4);
  return isEven && values.length > 1 ? { first: values[0], step, count: values.length } : null;
}

function imageTimesMs(netcdf: Netcdf, variable: Variable): number[] {
  const candidates = netcdf.variables.filter((each) => isTime(each) && each.shape.length <= 1);
  const time =
    candidates.find((each) => variable.dimensions.slice(0, -2).includes(each.dimensions[0])) ??
    candidates.find((each) => each.name === "time" || textOf(each, "standard_name") === "time");
  const stated = parseIsoTime(String(netcdf.attribute("time_coverage_start")?.[0]));
  const times = time ? timesMs(time) : [stated ?? []].flat();
  if (times.length === 0) throw new InputError("the image has no time; add a time coordinate or time_coverage_start");
  return times;
}
