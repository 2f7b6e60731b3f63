import { clipToUnit, type PohCurve, type Product } from "../product.js";
import { waldvogel } from "./waldvogel.js";

/** The ΔH up to which each 10 % step of Witt et al. (1998) holds. */
const WITT_STEPS_KM = [1.625, 1.875, 2.125, 2.375, 2.625, 2.925, 3.3, 3.75, 4.5, 5.5];

const CURVES: Record<PohCurve, (deltaKm: number) => number> = {
  KNMI: (deltaKm) => 0.319 + 0.133 * deltaKm,
  // Through 25 % at -0.3 km, 65 % at 1.75 km and 85 % at 4 km (Holleman 2001, 6.1).
  SUMMER_2000: (deltaKm) => 0.65 + (deltaKm - 1.75) * (deltaKm < 1.75 ? 0.4 / 2.05 : 0.2 / 2.25),
  WITT: (deltaKm) => WITT_STEPS_KM.filter((stepKm) => deltaKm > stepKm).length / 10,
  FOOTE(deltaKm: number): number {
    if (deltaKm < 1.65) return 0;
    if (deltaKm > 5.8) return 1;
    return -1.20231 + 1.00184 * deltaKm - 0.17018 * deltaKm ** 2 + 0.01086 * deltaKm ** 3;
  },
};

export function probabilityOfHail(deltaKm: number, curve: PohCurve): number {
  return clipToUnit(CURVES[curve](deltaKm));
}

export const poh: Product = {
  name: "POH",
  title: "Probability of hail",
  unit: "1",
  field: waldvogel.field,
  derive: (deltaKm, { pohCurve }) => probabilityOfHail(deltaKm, pohCurve),
  levels: [0.25, 0.65, 0.85],
  range: [0, 1],
};
