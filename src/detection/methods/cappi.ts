import type { Column } from "../columns.js";
import type { ColumnField, Product } from "../product.js";
import { toDbz } from "../volume.js";

const CAPPI_HEIGHT_M = 800;

/** Reflectivity at 800 m, or of the nearest sweep where none encloses that height (Holleman 2001, 2.2). */
export function cappiDbz({ count, z, dbz, heightsM }: Column): number {
  let above = 0;
  while (above < count && heightsM[above] < CAPPI_HEIGHT_M) above++;
  if (above === 0) return dbz[0];
  if (above === count) return dbz[count - 1];
  const share = (CAPPI_HEIGHT_M - heightsM[above - 1]) / (heightsM[above] - heightsM[above - 1]);
  return toDbz(z[above - 1] + share * (z[above] - z[above - 1]));
}

export const cappiField: ColumnField = {
  name: "CAPPI",
  lowest: -40,
  stepsPerUnit: 4,
  needs: [],
  mean: "linear-z",
  ofColumn: cappiDbz,
};

export const cappi: Product = {
  name: "CAPPI",
  title: "Reflectivity at 800 m (CAPPI)",
  unit: "dBZ",
  field: cappiField,
  levels: [7, 15, 23, 31, 39, 49, 55],
  range: [10, 60],
};
