import { ZERO_CELSIUS_K } from "../../atmosphere/model-isotherms.js";
import type { CloudTopImage } from "../format.js";
import { setAttributes, writeHdf5 } from "../hdf5/hdf5.js";
import { CLOUD_TOP_STANDARD_NAME } from "./cloud-tops.js";

const FILL_VALUE = -1;
const STEP_K = 0.01;

/** Writes an image on a regular lattice as CF netCDF-4. */
export function writeCloudTops(path: string, { lattice, values, timeMs }: CloudTopImage, simulated: boolean): void {
  const { firstXDeg, firstYDeg, stepXDeg, stepYDeg, columns, rows } = lattice;
  const axes: [name: string, units: string, data: Float64Array][] = [
    ["time", "seconds since 1970-01-01 00:00:00", Float64Array.of(timeMs / 1000)],
    ["latitude", "degrees_north", new Float64Array(rows).map((_, row) => firstYDeg + row * stepYDeg)],
    ["longitude", "degrees_east", new Float64Array(columns).map((_, column) => firstXDeg + column * stepXDeg)],
  ];
  const data = Int16Array.from(values, (celsius) =>
    Number.isFinite(celsius) ? Math.round((celsius + ZERO_CELSIUS_K) / STEP_K) : FILL_VALUE,
  );
  writeHdf5(path, (root) => {
    setAttributes(root, { Conventions: "CF-1.8", simulated: String(simulated) });
    const shape = [1, rows, columns];
    const image = root.create_dataset({ name: "ctt", data, shape, chunks: shape, compression: "gzip" });
    const packing = { scale_factor: STEP_K, _FillValue: Int16Array.of(FILL_VALUE) };
    setAttributes(image, { standard_name: CLOUD_TOP_STANDARD_NAME, units: "K", ...packing });
    for (const [index, [name, units, coordinates]] of axes.entries()) {
      const axis = root.create_dataset({ name, data: coordinates });
      setAttributes(axis, { standard_name: name, units });
      axis.make_scale(name);
      image.attach_scale(index, name);
    }
  });
}
