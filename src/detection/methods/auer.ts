import { NO_CLOUD_TOP } from "../../atmosphere/atmosphere.js";
import type { Product } from "../product.js";
import { NO_ECHO, NOT_OBSERVED } from "../volume.js";
import { cappiField } from "./cappi.js";

const LOWEST_THRESHOLD_DBZ = 36;

/** Reflectivity above which Auer expects hail, in dBZ (Holleman 2001, eq. 2.3). */
export function auerThresholdDbz(cloudTopC: number): number {
  return cloudTopC <= -11 ? -0.38 * (cloudTopC - 85) : 1.33 * (cloudTopC + 38.8);
}

export function auerExcessDb(cappiDbz: number, cloudTopC: number): number {
  if (cappiDbz <= LOWEST_THRESHOLD_DBZ) return NO_ECHO;
  return cloudTopC === NO_CLOUD_TOP ? NOT_OBSERVED : cappiDbz - auerThresholdDbz(cloudTopC);
}

export const auer: Product = {
  name: "AUER",
  title: "CAPPI above Auer's threshold",
  unit: "dB",
  field: {
    name: "AUER",
    lowest: -80,
    stepsPerUnit: 10,
    needs: ["cloudTopC"],
    base: cappiField,
    ofPixel: (cappiDbz, { cloudTopC }) => auerExcessDb(cappiDbz, cloudTopC),
  },
  levels: [-10, -5, 0, 5, 9],
  range: [-10, 15],
};
