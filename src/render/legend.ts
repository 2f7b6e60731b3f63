import type { Canvas } from "./canvas.js";
import { BELOW_LEVELS, colourOf, displayUnit, displayValue, rampColour } from "./colour-scale.js";
import type { Backgrounds, Pattern, Picture } from "./picture.js";

const SWATCH = { width: 38, height: 26 };
const ROW_HEIGHT = 36;
const BAR_HEIGHT = 300;
const BAR_TICKS = 5;
const TEXT_PX = 20;

/** The unit, the colours from high to low, and the looks of pixels without a value. */
export function drawLegend(canvas: Canvas, picture: Picture, looks: Backgrounds, left: number, firstTop: number): void {
  const { product, scale } = picture;
  let top = firstTop + ROW_HEIGHT;
  const caption = (text: string, middle: number): void =>
    canvas.write({ text, left: left + SWATCH.width + 12, top: Math.round(middle) - 8, sizePx: TEXT_PX });
  const entry = (text: string, pattern: Pattern): void => {
    canvas.paint({ left, top, ...SWATCH }, pattern);
    canvas.drawFramed({ left, top, ...SWATCH });
    caption(text, top + SWATCH.height / 2);
    top += ROW_HEIGHT;
  };
  const shown = (value: number): string => displayValue(product, value);

  canvas.write({ text: `${product.name} (${displayUnit(product)})`, left, top: firstTop, sizePx: TEXT_PX + 1 });
  if (scale === "LEVELS") {
    for (const [index, least] of [...product.levels.entries()].reverse()) {
      const next = product.levels.at(index + 1);
      const text = next === undefined ? `${shown(least)} or more` : `${shown(least)} to ${shown(next)}`;
      entry(text, () => colourOf(product, scale, least));
    }
    entry(`under ${shown(product.levels[0])}`, () => BELOW_LEVELS);
  } else {
    const bar = { left, top, width: SWATCH.width, height: BAR_HEIGHT };
    canvas.paint(bar, (_, y) => rampColour(1 - y / BAR_HEIGHT));
    canvas.drawFramed(bar);
    const [low, high] = product.range;
    for (let tick = 0; tick <= BAR_TICKS; tick++) {
      caption(shown(high - (tick * (high - low)) / BAR_TICKS), top + (tick * BAR_HEIGHT) / BAR_TICKS);
    }
    top += BAR_HEIGHT;
  }

  top += ROW_HEIGHT / 2;
  entry("No echo", looks.noEcho);
  if (picture.partlyObserved) {
    entry("No echo, but only\npartly observed", looks.partlyObserved);
    top += ROW_HEIGHT - 12;
  }
  entry("Not observed", looks.notObserved);
}
