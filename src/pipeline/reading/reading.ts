import { type Derivation, type Product, valueOfCode } from "../../detection/product.js";
import { FIRST_VALUE_CODE, NO_ECHO_CODE } from "../../geo/raster.js";

export interface Reading {
  status: "VALUE" | "NO_ECHO" | "NOT_OBSERVED";
  value: number | null;
}

export function readingOf(product: Product, code: number, derivation: Derivation): Reading {
  if (code >= FIRST_VALUE_CODE) return { status: "VALUE", value: valueOfCode(product, code, derivation) };
  return { status: code === NO_ECHO_CODE ? "NO_ECHO" : "NOT_OBSERVED", value: null };
}
