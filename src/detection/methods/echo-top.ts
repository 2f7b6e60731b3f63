import type { Column } from "../columns.js";
import type { ColumnField, Product } from "../product.js";
import { NO_ECHO } from "../volume.js";

export const HAIL_CORE_DBZ = 45;
// A gate of exactly 45 dBZ comes back from single-precision linear Z a hair lower.
const ROUNDING_DB = 1e-4;

/** The highest sweep with the threshold, interpolated in dBZ toward the sweep above if that has echo. */
export function echoTopKm({ count, dbz, heightsM }: Column, thresholdDbz: number): number {
  let top = count - 1;
  while (top >= 0 && dbz[top] < thresholdDbz - ROUNDING_DB) top--;
  if (top < 0) return NO_ECHO;
  if (top === count - 1 || dbz[top + 1] === NO_ECHO) return heightsM[top] / 1000;
  const share = Math.max(0, dbz[top] - thresholdDbz) / (dbz[top] - dbz[top + 1]);
  return (heightsM[top] + share * (heightsM[top + 1] - heightsM[top])) / 1000;
}

export const echoTopField: ColumnField = {
  name: "ECHO_TOP",
  lowest: -1,
  stepsPerUnit: 100,
  needs: [],
  mean: "bins-with-value",
  ofColumn: (column) => echoTopKm(column, HAIL_CORE_DBZ),
};

/** Has a value where the highest beam still had 45 dBZ, so that the true top may be higher. */
export const echoTopLowerBoundField: ColumnField = {
  name: "ECHO_TOP_LOWER_BOUND",
  lowest: 0,
  stepsPerUnit: 1,
  needs: [],
  mean: "bins-with-value",
  ofColumn: ({ count, dbz }) => (dbz[count - 1] < HAIL_CORE_DBZ - ROUNDING_DB ? NO_ECHO : 1),
};

export const echoTop: Product = {
  name: "ECHO_TOP",
  title: "Top of the 45 dBZ echo",
  unit: "km",
  field: echoTopField,
  levels: [2, 4, 6, 8, 10],
  range: [0, 15],
};
