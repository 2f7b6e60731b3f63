import { productNamed } from "../../detection/products.js";
import type { Grid } from "../../geo/grid.js";
import type { PngRequest } from "../../pipeline/reading/draw.js";
import { viewWindow } from "../../pipeline/reading/layer.js";
import { type Bounds, mapLayout, overlayLayout } from "../../render/layout.js";
import { checkCircle, checkPosition } from "../arguments.js";
import type { Resolvers } from "../generated/types.js";
import { mapPath } from "../map-routes.js";

export const layerResolvers: Resolvers = {
  Layer: {
    unit: ({ product }) => productNamed(product).unit,
    at: (layer, position, { run }) => run("readingAt", layer, checkPosition(position)),
    max: (layer, { near }, { run }) => run("maximum", layer, checkCircle(near)),
    areaAboveKm2: (layer, { threshold }, { run }) => run("areaAboveKm2", layer, threshold),
    png: (layer, { style, scale, near }, { archive }) => {
      const request = { layer, style, scale, near: checkCircle(near) };
      // Throws for a place off the grid, for which no URL should be given out.
      viewWindow(archive.grid, request.near);
      return request;
    },
  },
  Png: {
    url: (request, _, { baseUrl }) => baseUrl + mapPath(request),
    width: (request, _, { archive }) => layoutOf(archive.grid, request).width,
    height: (request, _, { archive }) => layoutOf(archive.grid, request).height,
    bounds: (request, _, { archive }) => layoutOf(archive.grid, request).bounds ?? null,
    base64: async (request, _, { run }) => Buffer.from(await run("drawPng", request)).toString("base64"),
  },
};

function layoutOf(grid: Grid, { style, near }: PngRequest): { width: number; height: number; bounds?: Bounds } {
  const window = viewWindow(grid, near);
  return style === "MAP" ? mapLayout(window) : overlayLayout(grid, window);
}
