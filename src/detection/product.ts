import type { AirSamples } from "../atmosphere/atmosphere.js";
import { FIRST_VALUE_CODE, LAST_CODE, NO_ECHO_CODE, NOT_OBSERVED_CODE } from "../geo/raster.js";
import type { Column } from "./columns.js";
import type { MethodSettings } from "./settings.js";
import { NO_ECHO } from "./volume.js";

export type AirInput = keyof AirSamples;

/** What a method may use besides reflectivity. The air is that of the bin or pixel in hand. */
export interface Surroundings extends Record<AirInput, number> {
  antennaHeightM: number;
  wavelengthCm: number | null;
  settings: MethodSettings;
}

interface StoredField {
  /** Its key in the archive. Name and quantisation are part of the archive's format. */
  name: string;
  lowest: number;
  stepsPerUnit: number;
  /** Where one of these is unknown, the field is not observed. */
  needs: readonly AirInput[];
}

/** Computed from each polar column that has echo, then projected. */
export interface ColumnField extends StoredField {
  ofColumn(column: Column, surroundings: Surroundings): number;
  /** How the polar bins in a pixel are averaged: in linear Z, with no echo as 0, or over the bins that have a value. */
  mean: "linear-z" | "all-bins" | "bins-with-value";
}

/** Computed from each pixel of another field that has a value. */
export interface PixelField extends StoredField {
  base: ColumnField;
  ofPixel(baseValue: number, surroundings: Surroundings): number;
}

/** A raster that the archive stores. */
export type Field = ColumnField | PixelField;

export const POH_CURVES = ["KNMI", "SUMMER_2000", "WITT", "FOOTE"] as const;
export const MESH_FITS = ["WITT", "PERCENTILE_75", "PERCENTILE_95"] as const;
export type PohCurve = (typeof POH_CURVES)[number];
export type MeshFit = (typeof MESH_FITS)[number];

/** Choices made when a product is read, which need no reprocessing. */
export interface Derivation {
  pohCurve: PohCurve;
  meshFit: MeshFit;
}

export const DEFAULT_DERIVATION: Derivation = { pohCurve: "KNMI", meshFit: "WITT" };

/** What clients ask for: a stored field, as it is or through a curve. */
export interface Product {
  name: string;
  title: string;
  /** "1" for a probability. */
  unit: string;
  field: Field;
  /** Must never fall as the field rises, so that it commutes with taking maxima. */
  derive?(fieldValue: number, derivation: Derivation): number;
  /** The lower bounds of the classes on a map. */
  levels: readonly number[];
  /** The ends of a continuous colour scale. */
  range: readonly [low: number, high: number];
}

export function toCode({ lowest, stepsPerUnit }: Field, value: number): number {
  if (value === NO_ECHO) return NO_ECHO_CODE;
  if (Number.isNaN(value)) return NOT_OBSERVED_CODE;
  return Math.min(LAST_CODE, FIRST_VALUE_CODE + Math.max(0, Math.round((value - lowest) * stepsPerUnit)));
}

/** For a code that is a value. Dividing last keeps 1.75 exactly 1.75, which matters at a threshold. */
export function fieldValue({ lowest, stepsPerUnit }: Field, code: number): number {
  return (code - FIRST_VALUE_CODE + lowest * stepsPerUnit) / stepsPerUnit;
}

export function valueOfCode(product: Product, code: number, derivation: Derivation): number {
  const value = fieldValue(product.field, code);
  // Rounding drops binary noise, so that a curve meets its published levels exactly.
  return product.derive ? Math.round(product.derive(value, derivation) * 1e6) / 1e6 : value;
}

/** The lowest code whose value passes a test that all higher values pass too; beyond the last code if none does. */
export function firstCodeWhere(product: Product, derivation: Derivation, passes: (value: number) => boolean): number {
  let [low, high] = [FIRST_VALUE_CODE, LAST_CODE + 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(valueOfCode(product, middle, derivation))) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function clipToUnit(value: number): number {
  return Math.min(1, Math.max(0, value));
}
