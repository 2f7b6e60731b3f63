import sharp from "sharp";
import { expect, test } from "vitest";
import { poh } from "../../src/detection/methods/poh.js";
import { DEFAULT_DERIVATION, toCode } from "../../src/detection/product.js";
import { parseGrid } from "../../src/geo/parse-grid.js";
import { emptyRaster, NO_ECHO_CODE } from "../../src/geo/raster.js";
import { indexIn } from "../../src/geo/window.js";
import { colourOf, rampColour } from "../../src/render/colour-scale.js";
import { MAP_HEADER, MAP_MARGIN, mapLayout, mercatorYDeg, overlayLayout } from "../../src/render/layout.js";
import { renderMap } from "../../src/render/map.js";
import { renderOverlay } from "../../src/render/overlay.js";
import type { Picture } from "../../src/render/picture.js";

const HAIL = { latitude: 54.6, longitude: 4.3 };
const TOP_COLOUR = [...rampColour(1)];

/** The northern half is observed, with hail in one pixel, over the sea where no border hides it. */
function oneHailPixel(gridName: string, changes: Partial<Picture> = {}) {
  const grid = parseGrid(gridName);
  const raster = emptyRaster(grid.window);
  const pixel = grid.pixelHolding(HAIL)!;
  raster.codes.fill(NO_ECHO_CODE, 0, raster.codes.length / 2);
  raster.codes[indexIn(grid.window, pixel.column, pixel.row)] = toCode(poh.field, 6);
  const look = { product: poh, derivation: DEFAULT_DERIVATION, scale: "LEVELS" as const };
  return { grid, pixel, picture: { raster, partlyObserved: null, simulated: false, ...look, ...changes } };
}

async function decode(png: Promise<Buffer>) {
  const { data, info } = await sharp(await png)
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  const at = (x: number, y: number) => [
    ...data.subarray(4 * (Math.floor(y) * info.width + Math.floor(x))).subarray(0, 4),
  ];
  return { ...info, data, at };
}

test("lightness falls along the ramp, so its order needs no colour vision", () => {
  const luma = Array.from({ length: 21 }, (_, step) => rampColour(step / 20)).map(
    ([r, g, b]) => 0.2126 * r + 0.7152 * g + 0.0722 * b,
  );
  expect(luma.slice(1).every((value, step) => value < luma[step] - 2)).toBe(true);
});

test("POH has three levels, or a continuous scale", () => {
  const distinct = (scale: Picture["scale"]) =>
    new Set([0.25, 0.64, 0.65, 0.84, 0.85, 1].map((value) => colourOf(poh, scale, value).join())).size;
  expect([distinct("LEVELS"), distinct("CONTINUOUS")]).toEqual([3, 6]);
});

test("an overlay has the hail where its bounds say, and is clear only where there was no echo", async () => {
  const { grid, pixel, picture } = oneHailPixel("knmi-1km");
  const { bounds, width, height } = overlayLayout(grid, grid.window);
  const image = await decode(renderOverlay(grid, picture));
  const at = ({ latitude, longitude }: typeof HAIL) =>
    image.at(
      (width * (longitude - bounds.west)) / (bounds.east - bounds.west),
      (height * (mercatorYDeg(bounds.north) - mercatorYDeg(latitude))) /
        (mercatorYDeg(bounds.north) - mercatorYDeg(bounds.south)),
    );
  expect(image).toMatchObject({ width, height });
  expect(at(grid.centreOf(pixel))).toEqual(TOP_COLOUR);
  expect(at({ latitude: 54.63, longitude: 4.3 })[3]).toBe(0);
  expect(at({ latitude: 50, longitude: 4 })[3]).toBeGreaterThan(0);
});

test.each(["knmi-2.5km", "EPSG:3035;2500000,1400000,6000000,5000000"])(
  "a map of %s loses no single pixel",
  async (name) => {
    const { grid, pixel, picture } = oneHailPixel(name);
    const { width, height, zoom, blockSide } = mapLayout(grid.window);
    const image = await decode(renderMap(grid, picture, { captions: ["<b>&amp; text"], districts: [] }));
    const point = (index: number) => (Math.floor(index / blockSide) * blockSide + 0.5) * zoom;
    expect(image).toMatchObject({ width, height });
    expect(image.at(MAP_MARGIN + point(pixel.column), MAP_HEADER + point(pixel.row))).toEqual(TOP_COLOUR);
  },
);

test("no echo, partly observed and not observed all look different", async () => {
  const { grid, picture } = oneHailPixel("around:54.5,4.3,20");
  const partlyObserved = new Uint8Array(1600).map((_, pixel) => Number(pixel % 40 >= 20));
  const image = await decode(renderMap(grid, { ...picture, partlyObserved }, { captions: [], districts: [] }));
  const patch = (x: number, y: number) => Array.from({ length: 144 }, (_, n) => image.at(x + (n % 12), y + n / 12)[0]);
  const shareWhite = (x: number, y: number) => patch(x, y).filter((red) => red === 255).length / 144;
  expect([shareWhite(100, 200), shareWhite(1400, 200), shareWhite(100, 1400)]).toEqual([1, 140 / 144, 0]);
});

test("both kinds of picture are marked when simulated", async () => {
  const { grid, picture } = oneHailPixel("around:54.5,4.3,20");
  for (const simulated of [true, false]) {
    const marked = { ...picture, simulated };
    for (const png of [renderOverlay(grid, marked), renderMap(grid, marked, { captions: [], districts: [] })]) {
      expect((await decode(png)).data.includes(Buffer.from("b00020ff".repeat(100), "hex"))).toBe(simulated);
    }
  }
});
