// What stands behind the schema's types that the layers below have no word for.
import type { District } from "../archive/districts.js";
import type { PohCurve } from "../detection/product.js";
import type { IsoDate, TimeSpan } from "../time.js";

export interface Frame {
  slotMs: number;
}

export interface Day {
  date: IsoDate;
}

export interface DistrictDay {
  district: District;
  date: IsoDate;
  /** That of the list in which it was found. */
  pohCurve: PohCurve;
}

export interface Provenance {
  slots: TimeSpan;
  /** The files of districts and reports, which the scans do not know of. */
  otherHashes: string[];
}
