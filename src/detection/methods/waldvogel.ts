import type { Product } from "../product.js";
import { echoTopField } from "./echo-top.js";

/** ΔH: how far the 45 dBZ echo reaches above the freezing level (Holleman 2001, 2.5). */
export const waldvogel: Product = {
  name: "WALDVOGEL",
  title: "45 dBZ top above freezing level (Waldvogel)",
  unit: "km",
  field: {
    name: "WALDVOGEL",
    lowest: -10,
    stepsPerUnit: 100,
    needs: ["freezingLevelM"],
    base: echoTopField,
    ofPixel: (echoTopKm, { freezingLevelM }) => echoTopKm - freezingLevelM / 1000,
  },
  levels: [-0.3, 1.75, 4, 6],
  range: [-2, 8],
};
