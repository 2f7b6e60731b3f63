import { unique } from "../collections.js";
import { auer } from "./methods/auer.js";
import { cappi } from "./methods/cappi.js";
import { echoTop, echoTopLowerBoundField } from "./methods/echo-top.js";
import { maxPpi } from "./methods/max-ppi.js";
import { mesh } from "./methods/mesh.js";
import { poh } from "./methods/poh.js";
import { posh } from "./methods/posh.js";
import { shi } from "./methods/shi.js";
import { vil } from "./methods/vil.js";
import { vilDensity } from "./methods/vil-density.js";
import { waldvogel } from "./methods/waldvogel.js";
import type { Field, Product } from "./product.js";

/** The registry that feeds storage, colours and legends. The first eight are table 2.2 of Holleman (2001). */
export const PRODUCTS: readonly Product[] = [
  cappi,
  maxPpi,
  auer,
  echoTop,
  waldvogel,
  shi,
  vil,
  vilDensity,
  poh,
  posh,
  mesh,
];

export const DAILY_FIELDS: readonly Field[] = unique(PRODUCTS.map((product) => product.field));
export const SCAN_FIELDS: readonly Field[] = [...DAILY_FIELDS, echoTopLowerBoundField];

/** For a name that the schema or a route has already checked. */
export function productNamed(name: string): Product {
  const product = PRODUCTS.find((each) => each.name === name);
  if (!product) throw new Error(`${name} is not in the product registry`);
  return product;
}
