import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { feature, mesh } from "topojson-client";
import type { Outline, Point } from "../geo/outline.js";

// Natural Earth's countries at 1:10 million, which are in the public domain.

function readAtlas(): Parameters<typeof mesh>[0] {
  return JSON.parse(readFileSync(createRequire(import.meta.url).resolve("world-atlas/countries-10m.json"), "utf8"));
}

let borders: Point[][] | undefined;

/** All coasts and frontiers. */
export function countryBorders(): Point[][] {
  borders ??= mesh(readAtlas()).coordinates as Point[][];
  return borders;
}

export function countryOutline(name: string): Outline {
  const atlas = readAtlas();
  const countries = feature(atlas, atlas.objects.countries);
  const country = "features" in countries ? countries.features.find((each) => each.properties?.name === name) : null;
  if (country?.geometry.type !== "MultiPolygon") throw new Error(`the atlas has no MultiPolygon for ${name}`);
  return country.geometry.coordinates as Outline;
}
