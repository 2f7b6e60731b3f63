import { cached } from "../collections.js";
import { type Derivation, type Product, valueOfCode } from "../detection/product.js";
import { FIRST_VALUE_CODE, NO_ECHO_CODE, NOT_OBSERVED_CODE, type Raster } from "../geo/raster.js";
import type { Label } from "./canvas.js";
import { type Colour, colourOf, type ScaleKind } from "./colour-scale.js";

/** What both kinds of PNG show. */
export interface Picture {
  raster: Raster;
  /** On a day's picture, 1 for the pixels that were observed for too little of it to count as free of hail. */
  partlyObserved: Uint8Array | null;
  product: Product;
  derivation: Derivation;
  scale: ScaleKind;
  simulated: boolean;
}

export type Pattern = (x: number, y: number) => Colour;

/** How pixels without a value look. They differ in texture, so that no colour vision is needed. */
export interface Backgrounds {
  noEcho: Pattern;
  partlyObserved: Pattern;
  notObserved: Pattern;
}

export function backgrounds(plain: Colour, dot: Colour, shade: Colour, stripe: Colour): Backgrounds {
  return {
    noEcho: () => plain,
    partlyObserved: (x, y) => (x % 6 === 0 && y % 6 === 0 ? dot : plain),
    notObserved: (x, y) => ((x + y) % 10 === 0 ? stripe : shade),
  };
}

export function simulatedMark(left: number, top: number): Label {
  return { text: "SIMULATED DATA", left, top, sizePx: 26, colour: "#ffffff", background: "#b00020" };
}

/** The colour at image point (x, y) of the picture's pixel with an index, or of nothing for -1. */
export function painter(picture: Picture, looks: Backgrounds): (pixel: number, x: number, y: number) => Colour {
  const { raster, partlyObserved, product, derivation, scale } = picture;
  const colours = new Map<number, Colour>();
  return (pixel, x, y) => {
    const code = pixel < 0 ? NOT_OBSERVED_CODE : raster.codes[pixel];
    if (code >= FIRST_VALUE_CODE) {
      return cached(colours, code, () => colourOf(product, scale, valueOfCode(product, code, derivation)));
    }
    if (code !== NO_ECHO_CODE) return looks.notObserved(x, y);
    return partlyObserved?.[pixel] ? looks.partlyObserved(x, y) : looks.noEcho(x, y);
  };
}

/**
 * The index of the pixel to show for a column and row of the picture; -1 outside it. Where one image point stands
 * for a block of pixels, that is the block's highest, so that no hail is lost on a small picture.
 */
export function pixelPicker({ window, codes }: Raster, blockSide: number): (column: number, row: number) => number {
  const { columns, rows } = window;
  return (column, row) => {
    if (!(column >= 0 && column < columns && row >= 0 && row < rows)) return -1;
    const left = Math.floor(column / blockSide) * blockSide;
    const top = Math.floor(row / blockSide) * blockSide;
    let highest = top * columns + left;
    for (let y = top; y < Math.min(top + blockSide, rows); y++) {
      for (let x = left; x < Math.min(left + blockSide, columns); x++) {
        if (codes[y * columns + x] > codes[highest]) highest = y * columns + x;
      }
    }
    return highest;
  };
}
