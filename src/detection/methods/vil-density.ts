import type { Column } from "../columns.js";
import type { Product } from "../product.js";
import { NO_ECHO } from "../volume.js";
import { echoTopKm } from "./echo-top.js";
import { vilKgM2 } from "./vil.js";

const CLOUD_DBZ = 7;

/** VIL over the height of the 7 dBZ echo, in g/m³ (Holleman 2001, eq. 2.10). */
export function vilDensityGM3(column: Column, capDbz: number | null): number {
  const topKm = echoTopKm(column, CLOUD_DBZ);
  return topKm > 0 ? vilKgM2(column, capDbz) / topKm : NO_ECHO;
}

export const vilDensity: Product = {
  name: "VIL_DENSITY",
  title: "VIL density",
  unit: "g/m³",
  field: {
    name: "VIL_DENSITY",
    lowest: 0,
    stepsPerUnit: 100,
    needs: [],
    mean: "bins-with-value",
    ofColumn: (column, { settings }) => vilDensityGM3(column, settings.vilCapDbz),
  },
  levels: [0.25, 0.5, 1, 2, 3.5, 5],
  range: [0, 5],
};
