import { z } from "zod";
import { groupBy } from "../../collections.js";
import { damaged, IncompleteFileError, InputError, messageOf } from "../../errors.js";
import { mapOutline, type Outline } from "../../geo/outline.js";
import { isOnEarth } from "../../geo/position.js";
import { createProjection, DUTCH_RD } from "../../geo/projection.js";
import type { Content, DistrictsContent, Format, ReadOptions } from "../format.js";
import type { InputFile } from "../input-file.js";
import { decodeText } from "../text.js";
import { labelDistricts, type Properties } from "./labels.js";

const polygon = z.array(z.array(z.tuple([z.number(), z.number()], z.unknown())).min(3));
const feature = z.object({
  id: z.union([z.string(), z.number()]).nullish(),
  properties: z.record(z.string(), z.unknown()).nullish(),
  geometry: z.object({ type: z.string(), coordinates: z.unknown().optional() }).nullish(),
});
const collection = z.object({
  features: z.array(feature),
  crs: z.object({ properties: z.object({ name: z.string().optional() }).optional() }).nullish(),
  simulated: z.unknown().optional(),
});
type Collection = z.infer<typeof collection>;

export const geoJsonDistricts: Format = {
  name: "GeoJSON",
  kind: "districts",
  describe(file: InputFile, options: ReadOptions): object {
    const json = parseJson(file);
    try {
      const { set, year, districts } = districtsOf(json, file.name, options);
      return { set, year, districts: districts.length };
    } catch (error) {
      if (error instanceof InputError) return { kind: "other", format: "JSON" };
      throw error;
    }
  },
  read: (file, options) => districtsOf(parseJson(file), file.name, options),
};

function parseJson(file: InputFile): Properties {
  const text = decodeText(file.readWhole()) ?? "";
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = Number(
      /position (\d+)/.exec(messageOf(error))?.[1] ?? (/end of JSON/.test(`${error}`) && text.length),
    );
    if (text === "" || position < text.trimEnd().length) throw damaged(messageOf(error));
    throw new IncompleteFileError(`cut short at ${file.sizeBytes.toLocaleString("en-US")} bytes; copy it again`);
  }
}

function districtsOf(json: Properties, fileName: string, options: ReadOptions): Content & DistrictsContent {
  if (json.type === "Topology") throw new InputError("TopoJSON, which Hagel does not read; convert it to GeoJSON");
  const parsed = collection.safeParse(json.type === "Feature" ? { ...json, features: [json] } : json);
  if (!parsed.success) throw new InputError("JSON, but no GeoJSON features; districts come as a FeatureCollection");

  const all = parsed.data.features.map(({ id, properties, geometry }, index) => ({
    properties: { id, ...properties },
    outline: outlineOf(geometry, index + 1),
  }));
  const areas = all.filter(({ outline }) => outline.length > 0);
  if (areas.length === 0) throw new InputError("no feature is a polygon; districts need their outlines");
  const toDegrees = unprojection(
    parsed.data,
    areas.flatMap(({ outline }) => outline),
  );
  const { set, year, labels } = labelDistricts(
    areas.map(({ properties }) => properties),
    fileName,
    options,
  );

  // Land and water may come as two features of one district.
  const parts = groupBy(areas.keys(), (index) => labels[index].code);
  const districts = [...parts.values()].map((indexes) => ({
    ...labels[indexes[0]],
    outline: toDegrees(indexes.flatMap((index) => areas[index].outline)),
  }));
  const notes =
    areas.length < all.length ? [`${all.length - areas.length} features are no polygons and were left out`] : [];
  if (districts.length < areas.length)
    notes.push(`${areas.length} polygons were joined by code into ${districts.length}`);
  return { kind: "districts", set, year, districts, simulated: parsed.data.simulated === true, notes };
}

function outlineOf(geometry: Collection["features"][number]["geometry"], number: number): Outline {
  if (geometry?.type !== "Polygon" && geometry?.type !== "MultiPolygon") return [];
  const parsed = z
    .array(polygon)
    .safeParse(geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates);
  if (!parsed.success) throw damaged(`feature ${number} has coordinates that are not rings of numbers`);
  return parsed.data
    .filter((rings) => rings.length > 0)
    .map((rings) => rings.map((ring) => ring.map(([x, y]) => [x, y])));
}

/** Judges by the numbers, since files in RD metres often do not say so. */
function unprojection({ crs }: Collection, everything: Outline): (outline: Outline) => Outline {
  const points = everything.flat(2);
  if (points.every(([longitude, latitude]) => isOnEarth({ latitude, longitude }))) return (outline) => outline;
  const crsName = crs?.properties?.name;
  const isInRd = points.every(([x, y]) => x > -50_000 && x < 350_000 && y > 250_000 && y < 700_000);
  if (!isInRd || (crsName !== undefined && !/28992|7415|CRS84|4326/.test(crsName))) {
    throw new InputError(
      `its coordinates${crsName ? ` (${crsName})` : ""} are neither longitude and latitude nor Dutch RD metres; ` +
        "convert them with `ogr2ogr -t_srs EPSG:4326`",
    );
  }
  const rd = createProjection(DUTCH_RD);
  return (outline) =>
    mapOutline(outline, ([xM, yM]) => {
      const { longitude, latitude } = rd.inverse(xM, yM);
      return [Number(longitude.toFixed(6)), Number(latitude.toFixed(6))];
    });
}
