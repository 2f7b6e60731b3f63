import type { Column } from "../columns.js";
import type { Product } from "../product.js";
import { linearZ, NO_ECHO } from "../volume.js";

/** Vertically Integrated Liquid in kg/m² (Holleman 2001, eq. 2.9). */
export function vilKgM2({ count, dbz, edgesM }: Column, capDbz: number | null): number {
  let integral = 0;
  for (let sample = 0; sample < count; sample++) {
    if (dbz[sample] === NO_ECHO) continue;
    const depthKm = (edgesM[sample + 1] - edgesM[sample]) / 1000;
    // Z^(4/7), taken in dBZ because an exponential is much cheaper than a power.
    integral += linearZ((4 / 7) * Math.min(dbz[sample], capDbz ?? Infinity)) * Math.max(0, depthKm);
  }
  return 3.44e-3 * integral;
}

export const vil: Product = {
  name: "VIL",
  title: "Vertically Integrated Liquid",
  unit: "kg/m²",
  field: {
    name: "VIL",
    lowest: 0,
    stepsPerUnit: 20,
    needs: [],
    mean: "all-bins",
    ofColumn: (column, { settings }) => vilKgM2(column, settings.vilCapDbz),
  },
  levels: [1, 5, 10, 15, 25, 40],
  range: [0, 50],
};
