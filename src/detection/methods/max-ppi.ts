import type { Column } from "../columns.js";
import type { ColumnField, Product } from "../product.js";
import { NOT_OBSERVED } from "../volume.js";

/** The strongest reflectivity between two heights (Holleman 2001, 2.3). */
export function maxPpiDbz({ count, dbz, heightsM }: Column, floorM: number | null, ceilingM: number | null): number {
  let strongest = NOT_OBSERVED;
  for (let sample = 0; sample < count; sample++) {
    if (heightsM[sample] < (floorM ?? -Infinity) || heightsM[sample] > (ceilingM ?? Infinity)) continue;
    if (!(strongest >= dbz[sample])) strongest = dbz[sample];
  }
  return strongest;
}

const maxPpiField: ColumnField = {
  name: "MAX_PPI",
  lowest: -40,
  stepsPerUnit: 4,
  needs: [],
  mean: "linear-z",
  ofColumn: (column, { settings }) => maxPpiDbz(column, settings.maxPpiFloorM, settings.maxPpiCeilingM),
};

/** For the cosmetic steps, so that maxPPI's height limits cannot erase another product's hail. It is not stored. */
export const unlimitedMaxPpiField: ColumnField = {
  ...maxPpiField,
  ofColumn: (column) => maxPpiDbz(column, null, null),
};

export const maxPpi: Product = {
  name: "MAX_PPI",
  title: "Maximum reflectivity (maxPPI)",
  unit: "dBZ",
  field: maxPpiField,
  levels: [7, 15, 23, 31, 39, 49, 55],
  range: [10, 60],
};
