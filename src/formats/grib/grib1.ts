import { type ModelField, POSSIBLE_VALUES } from "../../atmosphere/model-field.js";
import { damaged, InputError } from "../../errors.js";
import { cropToArea } from "../../geo/lattice.js";
import { isoTime } from "../../time.js";
import type { Content, Format, ReadOptions } from "../format.js";
import type { InputFile } from "../input-file.js";
import { statisticsOf } from "../statistics.js";
import { gridName, hybridLevel, onLattice } from "./grib1-grid.js";
import { decodeValues, type Grib1Message, parseMessage } from "./grib1-message.js";
import { gribMessages } from "./messages.js";

/** WMO's parameter tables, and HARMONIE's, which agrees with them on what is used here. */
const TABLES = [1, 2, 3, 253];
const SURFACE = 1;
export const ABOVE_GROUND = 105;
export const HYBRID = 109;

export const PARAMETERS: Record<ModelField["quantity"], number> = {
  surfacePressurePa: 1,
  surfaceGeopotentialM2S2: 6,
  temperatureK: 11,
  specificHumidity: 51,
};

const BULLETIN_HEADER_BYTES = 256;

export function looksLikeGrib({ head }: InputFile): boolean {
  const start = head.subarray(0, BULLETIN_HEADER_BYTES).indexOf("GRIB");
  return start >= 0 && [1, 2, undefined].includes(head[start + 7]);
}

export const grib1: Format = {
  name: "GRIB 1",
  kind: "model",
  describe: (file) => ({ messages: Array.from(gribMessages(file), (bytes) => describeMessage(parseMessage(bytes))) }),
  read: readModel,
};

function describeMessage(message: Grib1Message): object {
  const { table, parameter, levelType, level, runTimeMs, validTimeMs, gridSection } = message;
  const times = { runTime: isoTime(runTimeMs), validTime: validTimeMs === null ? null : isoTime(validTimeMs) };
  const statistics = statisticsOf(decodeValues(message));
  return { table, parameter, levelType, level, ...times, grid: gridName(gridSection), ...statistics };
}

function readModel(file: InputFile, { area }: ReadOptions): Content {
  const fields: ModelField[] = [];
  let [simulated, offGrid] = [false, false];
  for (const bytes of gribMessages(file)) {
    const message = parseMessage(bytes);
    const field = modelField(message);
    if (!field) continue;
    const cropped = area ? cropToArea(field, area) : field;
    if (cropped) fields.push({ ...field, ...cropped });
    offGrid ||= !cropped;
    simulated ||= message.simulated;
  }
  if (fields.length > 0) return { kind: "model", fields, simulated, notes: [] };
  throw new InputError(
    offGrid
      ? "the model's domain lies outside the archive's grid; load a model that covers it"
      : "no temperature or humidity on hybrid levels, and no surface pressure or orography; load the model-level file",
  );
}

/** Decodes a message only if it is of use. */
function modelField(message: Grib1Message): ModelField | null {
  const { table, parameter, levelType, level, runTimeMs, validTimeMs, gridSection } = message;
  if (!TABLES.includes(table) || validTimeMs === null) return null;
  const isGround = levelType === SURFACE || (levelType === ABOVE_GROUND && level === 0);
  const decode = (quantity: ModelField["quantity"]): Omit<ModelField, "quantity" | "level"> => {
    const values = decodeValues(message);
    const [low, high] = POSSIBLE_VALUES[quantity];
    const impossible = values.find((value) => value < low || value > high);
    if (impossible !== undefined) {
      throw damaged(
        `${quantity} on level ${level} is ${impossible.toPrecision(4)}, which is outside ${low} to ${high}`,
      );
    }
    return { ...onLattice(gridSection, values), runTimeMs, validTimeMs };
  };
  for (const quantity of ["surfacePressurePa", "surfaceGeopotentialM2S2"] as const) {
    if (isGround && parameter === PARAMETERS[quantity]) return { ...decode(quantity), quantity, level: null };
  }
  for (const quantity of ["temperatureK", "specificHumidity"] as const) {
    if (levelType !== HYBRID || parameter !== PARAMETERS[quantity]) continue;
    return { ...decode(quantity), quantity, level: hybridLevel(gridSection, level) };
  }
  return null;
}
