import { InputError } from "../errors.js";
import { Grid, type GridLayout } from "./grid.js";
import { isOnEarth } from "./position.js";
import { createProjection, type Projection, projectionAround } from "./projection.js";

export const DEFAULT_GRID = "knmi-1km";
const MAX_SIDE_PIXELS = 8192;
const FORMS = "knmi-1km, knmi-2.5km, around:LAT,LON,RADIUS_KM or PROJECTION;XMIN,YMIN,XMAX,YMAX[;PIXEL_M]";

const KNMI_GRIDS = new Map([
  ["knmi-1km", { axes: "+a=6378140 +b=6356750", pixelM: 1000, columns: 700, rows: 765, rowOffset: 3650 }],
  // Holleman 2001, table 4.1.
  ["knmi-2.5km", { axes: "+a=6378388 +b=6356912", pixelM: 2500, columns: 256, rows: 256, rowOffset: 1490.906 }],
]);

/** Reads a value of HAGEL_GRID. */
export function parseGrid(text: string): Grid {
  const layout = layoutOf(text.trim());
  if (Math.min(layout.columns, layout.rows) < 1 || Math.max(layout.columns, layout.rows) > MAX_SIDE_PIXELS) {
    throw badGrid(
      text,
      `it has ${layout.columns} × ${layout.rows} pixels; each side must have 1 to ${MAX_SIDE_PIXELS}`,
    );
  }
  const grid = new Grid(layout);
  if (!isOnEarth(grid.centre))
    throw badGrid(text, "its extent is not on the earth; give it in the projection's metres");
  return grid;
}

function layoutOf(text: string): GridLayout {
  const lowerCase = text.toLowerCase();
  const knmi = KNMI_GRIDS.get(lowerCase);
  if (knmi) {
    const { axes, pixelM, columns, rows, rowOffset } = knmi;
    const projection = createProjection(`+proj=stere +lat_0=90 +lon_0=0 +lat_ts=60 ${axes}`);
    return { name: lowerCase, projection, leftM: 0, topM: -rowOffset * pixelM, pixelM, columns, rows };
  }
  if (lowerCase.startsWith("around:")) return layoutAround(text);
  if (text.includes(";")) return layoutOfExtent(text);
  throw badGrid(text, `use ${FORMS}`);
}

function layoutAround(text: string): GridLayout {
  const numbers = numbersIn(text.slice("around:".length), 3);
  if (!numbers) throw badGrid(text, "use around:LAT,LON,RADIUS_KM");
  const [latitude, longitude, radiusKm] = numbers;
  if (!isOnEarth({ latitude, longitude })) throw badGrid(text, "the centre is not on the earth; latitude comes first");
  const half = Math.ceil(radiusKm);
  return {
    name: `around:${numbers.join(",")}`,
    projection: projectionAround({ latitude, longitude }),
    leftM: -1000 * half,
    topM: 1000 * half,
    pixelM: 1000,
    columns: 2 * half,
    rows: 2 * half,
  };
}

function layoutOfExtent(text: string): GridLayout {
  const [definition, extentText, pixelText = "1000", ...rest] = text.split(";").map((part) => part.trim());
  const extent = numbersIn(extentText, 4);
  const pixelM = Number(pixelText);
  if (!extent || !(pixelM > 0) || rest.length > 0) throw badGrid(text, "use PROJECTION;XMIN,YMIN,XMAX,YMAX[;PIXEL_M]");
  const [leftM, bottomM, rightM, topM] = extent;
  return {
    name: `${definition.replace(/\s+/g, " ")};${extent.join(",")};${pixelM}`,
    projection: metricProjection(definition, text),
    leftM,
    topM,
    pixelM,
    columns: Math.ceil((rightM - leftM) / pixelM),
    rows: Math.ceil((topM - bottomM) / pixelM),
  };
}

function metricProjection(definition: string, text: string): Projection {
  if (/\+proj=(longlat|latlong)|^EPSG:(4326|4269)$|^WGS84$|\+units=(?!m\b)|\+to_meter/i.test(definition)) {
    throw badGrid(text, "the projection must be in metres");
  }
  try {
    return createProjection(definition);
  } catch {
    throw badGrid(text, `the projection "${definition}" is not known; give it as a PROJ string`);
  }
}

function numbersIn(text: string, count: number): number[] | null {
  const numbers = text.split(",").map((part) => (part.trim() === "" ? Number.NaN : Number(part)));
  return numbers.length === count && numbers.every(Number.isFinite) ? numbers : null;
}

function badGrid(text: string, cure: string): InputError {
  return new InputError(`HAGEL_GRID "${text}" is not a grid: ${cure}`);
}
