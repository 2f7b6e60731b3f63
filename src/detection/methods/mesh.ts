import type { MeshFit, Product } from "../product.js";
import { sizingShiField } from "./shi.js";

// Witt et al. (1998), and the two refits in Murillo and Homeyer's corrigendum.
const FITS: Record<MeshFit, (shi: number) => number> = {
  WITT: (shi) => 2.54 * shi ** 0.5,
  PERCENTILE_75: (shi) => 15.096 * shi ** 0.206,
  PERCENTILE_95: (shi) => 22.157 * shi ** 0.212,
};

export const mesh: Product = {
  name: "MESH",
  title: "Maximum expected hail size",
  unit: "mm",
  field: sizingShiField,
  derive: (shi, { meshFit }) => FITS[meshFit](shi),
  levels: [5, 10, 15, 20, 30, 50],
  range: [0, 60],
};
