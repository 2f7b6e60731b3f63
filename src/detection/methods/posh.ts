import { clipToUnit, type Product } from "../product.js";
import { sizingShiField } from "./shi.js";

/** The SHI at which severe hail is as likely as not (Witt et al. 1998). Without the floor, spring hail reads 0. */
export function warningThresholdShi(freezingLevelAboveRadarKm: number): number {
  return Math.max(20, 57.5 * freezingLevelAboveRadarKm - 121);
}

export const posh: Product = {
  name: "POSH",
  title: "Probability of severe hail",
  unit: "1",
  field: {
    name: "SHI_OVER_THRESHOLD",
    lowest: 0,
    stepsPerUnit: 500,
    needs: sizingShiField.needs,
    base: sizingShiField,
    ofPixel: (shi, { freezingLevelM, antennaHeightM }) =>
      shi / warningThresholdShi((freezingLevelM - antennaHeightM) / 1000),
  },
  derive: (shiOverThreshold) => clipToUnit((29 * Math.log(shiOverThreshold) + 50) / 100),
  levels: [0.1, 0.3, 0.5, 0.7, 0.9],
  range: [0, 1],
};
