import { createRequire } from "node:module";
import sharp, { type OverlayOptions } from "sharp";
import type { Colour } from "./colour-scale.js";

// Shipped with the package, because a server may have no fonts.
const FONT_FILE = createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf");

// No picture is drawn twice, so the cache would only hold memory.
sharp.cache(false);

const PADDING = 6;

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export interface Label {
  text: string;
  left: number;
  top: number;
  sizePx: number;
  colour?: string;
  background?: string;
}

/** Pixels, then SVG drawings, then text on top. */
export class Canvas {
  private readonly rgba: Uint8Array;
  private readonly drawings: OverlayOptions[] = [];
  private readonly labels: Label[] = [];

  constructor(
    readonly width: number,
    readonly height: number,
    background: "white" | "transparent",
  ) {
    this.rgba = new Uint8Array(4 * width * height).fill(background === "white" ? 255 : 0);
  }

  /** `colourAt` counts from the box's own corner. */
  paint({ left, top, width, height }: Box, colourAt: (x: number, y: number) => Colour): void {
    const { rgba } = this;
    for (let y = 0; y < height; y++) {
      for (let x = 0, at = 4 * ((top + y) * this.width + left); x < width; x++) {
        const colour = colourAt(x, y);
        for (let channel = 0; channel < 4; channel++) rgba[at++] = colour[channel];
      }
    }
  }

  /** Shapes only, clipped to the box and framed by it. Text goes through `write`. */
  drawFramed({ left, top, width, height }: Box, shapes = ""): void {
    const frame = `<rect x="0.5" y="0.5" width="${width - 1}" height="${height - 1}" stroke="#777"/>`;
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" fill="none">${shapes}${frame}</svg>`;
    this.drawings.push({ input: Buffer.from(svg), left, top });
  }

  write(label: Label): void {
    this.labels.push(label);
  }

  async toPng(): Promise<Buffer> {
    const labels = await Promise.all(this.labels.map((label) => this.renderLabel(label)));
    return sharp(this.rgba, { raw: { width: this.width, height: this.height, channels: 4 } })
      .composite([...this.drawings, ...labels])
      .png()
      .toBuffer();
  }

  private async renderLabel({
    text,
    left,
    top,
    sizePx,
    colour = "#1a1a1a",
    background,
  }: Label): Promise<OverlayOptions> {
    const escaped = text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
    const markup = `<span foreground="${colour}">${escaped}</span>`;
    const font = { font: `DejaVu Sans ${sizePx}`, fontfile: FONT_FILE, dpi: 72 };
    const width = Math.max(1, this.width - left - 2 * PADDING);
    const image = sharp({ text: { text: markup, ...font, width, wrap: "word-char", rgba: true } });
    if (background) {
      image
        .flatten({ background })
        .extend({ top: PADDING, right: PADDING, bottom: PADDING, left: PADDING, background });
    }
    return { input: await image.png().toBuffer(), left, top };
  }
}
