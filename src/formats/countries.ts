import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { feature, transform } from "topojson-client";
import type { Outline, Point } from "../geo/outline.js";

// Natural Earth's countries at 1:10 million, which are in the public domain.

type Atlas = Parameters<typeof feature>[0];

function readAtlas(): Atlas {
  return JSON.parse(readFileSync(createRequire(import.meta.url).resolve("world-atlas/countries-10m.json"), "utf8"));
}

// Longitude and latitude in turn. As nested arrays they would take ten times the memory.
let borders: Float32Array[] | undefined;

/** The stretches of coast and frontier that have a point near. */
export function countryBorders(isNear: (point: Point) => boolean): Point[][] {
  borders ??= decodeArcs(readAtlas());
  return borders
    .filter((line) => line.some((longitude, index) => index % 2 === 0 && isNear([longitude, line[index + 1]])))
    .map((line) => Array.from({ length: line.length / 2 }, (_, index) => [line[2 * index], line[2 * index + 1]]));
}

function decodeArcs(atlas: Atlas): Float32Array[] {
  const toDegrees = transform(atlas.transform ?? null);
  return atlas.arcs.map((arc) => {
    const line = new Float32Array(2 * arc.length);
    for (const [index, step] of arc.entries()) line.set(toDegrees(step, index > 0), 2 * index);
    return line;
  });
}

export function countryOutline(name: string): Outline {
  const atlas = readAtlas();
  const countries = feature(atlas, atlas.objects.countries);
  const country = "features" in countries ? countries.features.find((each) => each.properties?.name === name) : null;
  if (country?.geometry.type !== "MultiPolygon") throw new Error(`the atlas has no MultiPolygon for ${name}`);
  return country.geometry.coordinates as Outline;
}
