import { InputError } from "../../errors.js";
import { DAY_MS, HOUR_MS, isPlausible, MINUTE_MS, utcMs } from "../../time.js";
import type { Variable } from "./netcdf.js";

const TIME_UNITS_MS: Record<string, number> = { s: 1000, m: MINUTE_MS, h: HOUR_MS, d: DAY_MS };
const TIME_UNITS = new RegExp(
  String.raw`^(s|secs?|seconds?|mins?|minutes?|h|hrs?|hours?|d|days?) since (\d{4})-(\d\d?)-(\d\d?)` +
    String.raw`(?:[ T]+(\d\d?)(?::(\d\d?))?(?::(\d\d?)(?:\.\d*)?)?)? *(?:Z|UTC|GMT|([-+])(\d\d?):?(\d\d)?)?$`,
  "i",
);

// What the netCDF library writes where a file has no _FillValue of its own.
const DEFAULT_FLOAT_FILL = 9.969209968386869e36;

export function textOf(variable: Variable, name: string): string {
  return String(variable.attribute(name)?.[0] ?? "");
}

/** Applies CF's packing, with NaN for fill values and for those outside the valid range. */
export function unpack(variable: Variable): Float64Array {
  const numbers = (name: string): number[] => variable.attribute(name)?.map(Number) ?? [];
  // netCDF-3 has only signed integers, and this attribute says that they stand for unsigned ones.
  const wrap = textOf(variable, "_Unsigned").toLowerCase() === "true" ? 256 ** variable.valueBytes : 0;
  const meant = (stored: number): number => (stored < 0 ? stored + wrap : stored);
  const markers = (name: string): number[] => numbers(name).map(meant);
  const fills = [...markers("_FillValue"), ...markers("missing_value"), DEFAULT_FLOAT_FILL];
  const [low = markers("valid_min")[0], high = markers("valid_max")[0]] = markers("valid_range");
  const [[scale = 1], [offset = 0]] = [numbers("scale_factor"), numbers("add_offset")];
  return Float64Array.from(variable.read(), meant).map((value) =>
    fills.includes(value) || value < low || value > high ? Number.NaN : value * scale + offset,
  );
}

export function isLatitude(variable: Variable): boolean {
  return textOf(variable, "standard_name") === "latitude" || /^degrees?_?n(orth)?$/i.test(textOf(variable, "units"));
}

export function isLongitude(variable: Variable): boolean {
  return textOf(variable, "standard_name") === "longitude" || /^degrees?_?e(ast)?$/i.test(textOf(variable, "units"));
}

export function isTime(variable: Variable): boolean {
  return / since /i.test(textOf(variable, "units"));
}

export function timesMs(variable: Variable): number[] {
  const units = textOf(variable, "units");
  const [, unit = "", year, month, day, hour = 0, minute = 0, second = 0, sign, zoneHours = 0, zoneMinutes = 0] =
    TIME_UNITS.exec(units) ?? [];
  const originMs = utcMs(Number(year), Number(month), Number(day), Number(hour), Number(minute), Number(second));
  const zoneMs = (sign === "-" ? -1 : 1) * (Number(zoneHours) * HOUR_MS + Number(zoneMinutes) * MINUTE_MS);
  const unitMs = TIME_UNITS_MS[unit.charAt(0).toLowerCase()];
  const times = Array.from(unpack(variable), (value) => (originMs ?? Number.NaN) - zoneMs + value * unitMs);
  if (!times.every(isPlausible)) {
    throw new InputError(
      `${variable.name} ("${units}") is no valid time; use units such as "seconds since 1970-01-01"`,
    );
  }
  return times.map((timeMs) => 1000 * Math.round(timeMs / 1000));
}
