import type { Product } from "../detection/product.js";

export type Colour = readonly [red: number, green: number, blue: number, alpha: number];
export type ScaleKind = "LEVELS" | "CONTINUOUS";

/** Yellow to deep violet. Lightness falls all the way, so the order survives colour blindness and a grey printer. */
const RAMP: readonly Colour[] = [
  [255, 214, 51, 255],
  [247, 148, 46, 255],
  [222, 73, 76, 255],
  [150, 30, 130, 255],
  [46, 10, 100, 255],
];

/** A value, but under the lowest level. It must not pass for no echo. */
export const BELOW_LEVELS: Colour = [176, 224, 246, 255];

export function rampColour(share: number): Colour {
  const position = Math.min(1, Math.max(0, share)) * (RAMP.length - 1);
  const stop = Math.min(Math.floor(position), RAMP.length - 2);
  const mix = (channel: number): number =>
    Math.round(RAMP[stop][channel] + (position - stop) * (RAMP[stop + 1][channel] - RAMP[stop][channel]));
  return [mix(0), mix(1), mix(2), 255];
}

export function colourOf({ levels, range }: Product, kind: ScaleKind, value: number): Colour {
  if (kind === "CONTINUOUS") return rampColour((value - range[0]) / (range[1] - range[0]));
  const level = levels.findLastIndex((least) => value >= least);
  return level < 0 ? BELOW_LEVELS : rampColour(level / (levels.length - 1));
}

/** Probabilities are shown in per cent. */
export function displayUnit({ unit }: Product): string {
  return unit === "1" ? "%" : unit;
}

export function displayValue({ unit }: Product, value: number): string {
  return String(Number((unit === "1" ? 100 * value : value).toPrecision(4))).replace("-", "−");
}
