/** Raise this whenever the same files and settings would give other pixels. Every scan records it. */
export const METHODS_VERSION = 1;

export interface MethodSettings {
  rangeKm: number;
  /** The heights between which maxPPI looks; null for no limit. */
  maxPpiFloorM: number | null;
  maxPpiCeilingM: number | null;
  vilCapDbz: number | null;
  cBandCorrection: boolean;
  removeIsolatedPixels: boolean;
  removeUnconfirmedPixels: boolean;
}

export const DEFAULT_METHOD_SETTINGS: MethodSettings = {
  rangeKm: 240,
  maxPpiFloorM: null,
  maxPpiCeilingM: null,
  vilCapDbz: null,
  cBandCorrection: false,
  removeIsolatedPixels: true,
  removeUnconfirmedPixels: true,
};
