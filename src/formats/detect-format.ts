import { damaged, IncompleteFileError, InputError, isSystemError, messageOf } from "../errors.js";
import { geoJsonDistricts } from "./districts/geojson.js";
import type { Format } from "./format.js";
import { grib1, looksLikeGrib } from "./grib/grib1.js";
import { attribute, child, isHdf5, textAttribute, withHdf5 } from "./hdf5/hdf5.js";
import type { InputFile } from "./input-file.js";
import { cfCloudTops } from "./netcdf/cloud-tops.js";
import { knmiHdf5 } from "./radar/knmi.js";
import { odimH5 } from "./radar/odim.js";
import { csvReports } from "./reports/csv.js";
import { decodeText } from "./text.js";

const TO_ODIM = "convert it to ODIM_H5, for instance with xradar";

/** Formats that are recognised only to say what to do with them: signature, name and cure. */
const NOT_READ: readonly (readonly [string, string, string])[] = [
  ["\x1f\x8b", "gzip", "unpack it first"],
  ["BZh", "bzip2", "unpack it first"],
  ["PK\x03\x04", "zip or xlsx", "unpack it, or save the sheet as CSV"],
  ["<volume", "Rainbow 5", TO_ODIM],
  ["AR2V", "NEXRAD Level II", TO_ODIM],
  ["ARCHIVE2", "NEXRAD Level II", TO_ODIM],
  ["BUFR", "BUFR", "load a model file, or set HAGEL_ISOTHERMS"],
];

/** Tells formats apart by content alone. */
export function detectFormat(file: InputFile): Format {
  if (file.sizeBytes === 0) throw new IncompleteFileError("empty; copy it again");
  if (isHdf5(file)) return hdf5Format(file);
  if (file.startsWith("CDF\x01") || file.startsWith("CDF\x02")) return cfCloudTops;
  const notRead = NOT_READ.find(([signature]) => file.startsWith(signature));
  if (notRead) throw new InputError(`a ${notRead[1]} file, which Hagel does not read; ${notRead[2]}`);
  if (looksLikeGrib(file)) return grib1;

  const text = decodeText(file.head);
  if (text?.trimStart().startsWith("{")) return geoJsonDistricts;
  if (text?.trim()) return csvReports;
  throw new InputError(
    "not in a known format; Hagel reads radar volumes (KNMI HDF5, ODIM_H5), HiRLAM GRIB 1, " +
      "cloud tops in CF netCDF, districts in GeoJSON and reports in CSV",
  );
}

function hdf5Format(file: InputFile): Format {
  return withHdf5(file, (root) => {
    if (attribute(child(root, "what"), "object") !== null) return odimH5;
    if (/^ODIM/i.test(textAttribute(root, "Conventions") ?? "")) return odimH5;
    return child(root, "overview") ? knmiHdf5 : cfCloudTops;
  });
}

/** Whatever else goes wrong while a file is decoded, the file is the cause. */
export function decoding<Result>(decode: () => Result): Result {
  try {
    return decode();
  } catch (error) {
    throw error instanceof InputError || isSystemError(error) ? error : damaged(messageOf(error));
  }
}
