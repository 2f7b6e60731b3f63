import { dayTotals } from "../../archive/days.js";
import { findScans } from "../../archive/scans.js";
import { cappiField } from "../../detection/methods/cappi.js";
import type { Field, Product } from "../../detection/product.js";
import { PRODUCTS } from "../../detection/products.js";
import type { Archive } from "../archive.js";
import { type Period, slotsOf } from "./layer.js";

export interface MissingProduct {
  product: Product;
  reason: string;
}

/** The products of which a period has not a single observed pixel, and why. */
export async function missingProducts({ db }: Archive, period: Period): Promise<MissingProduct[]> {
  const present = new Set(
    "date" in period
      ? (await dayTotals(db, period.date)).flatMap(({ field, isObserved }) => (isObserved ? field : []))
      : (await findScans(db, slotsOf(period))).flatMap((scan) => scan.fields),
  );
  const hasRadar = present.has(cappiField.name);
  return PRODUCTS.filter(({ field }) => !present.has(field.name)).map((product) => ({
    product,
    reason: hasRadar ? reasonFor(product.field) : "No radar observed the grid at this time.",
  }));
}

function reasonFor({ needs }: Field): string {
  if (needs.includes("cloudTopC")) {
    return "No cloud-top temperature within 30 minutes covers the radars. Load a satellite image.";
  }
  if (needs.length === 0) return "No sweep lies within the height limits of the settings.";
  const heights = needs.includes("minus20LevelM") ? "heights of 0 and -20 °C" : "freezing level";
  return (
    `No model temperature within 6 hours gives the ${heights} in radar range. ` +
    "Load a model file, or set HAGEL_ISOTHERMS and load the volumes again."
  );
}
