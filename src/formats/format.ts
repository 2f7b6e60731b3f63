import type { ModelField } from "../atmosphere/model-field.js";
import type { Volume } from "../detection/volume.js";
import type { LatticeField } from "../geo/lattice.js";
import type { Outline } from "../geo/outline.js";
import type { Position } from "../geo/position.js";
import type { IsoDate } from "../time.js";
import type { InputFile } from "./input-file.js";
import type { Site } from "./radar/sites.js";

export interface CloudTopImage extends LatticeField {
  timeMs: number;
}

export interface DistrictOutline {
  code: string;
  name: string;
  outline: Outline;
}

export interface Report {
  /** Its line in the file. */
  line: number;
  date: IsoDate;
  districtCode: string | null;
  position: Position | null;
}

export interface RadarContent {
  kind: "radar";
  volume: Volume;
  startTimeMs: number;
}

export interface ModelContent {
  kind: "model";
  fields: ModelField[];
}

export interface SatelliteContent {
  kind: "satellite";
  cloudTopsC: CloudTopImage[];
}

export interface DistrictsContent {
  kind: "districts";
  set: string;
  year: number | null;
  districts: DistrictOutline[];
}

export interface ReportsContent {
  kind: "reports";
  reports: Report[];
}

/** What a file gives the archive. */
export type Content = (RadarContent | ModelContent | SatelliteContent | DistrictsContent | ReportsContent) & {
  simulated: boolean;
  /** What the user should know about how the file was read. */
  notes: string[];
};

/** What a file cannot say for itself, and the user can. */
export interface FileOptions {
  districtSet?: string;
  districtYear?: number;
  dateOrder?: "day-first" | "month-first";
}

export interface ReadOptions extends FileOptions {
  /** Positions that span the archive's grid. Model and satellite fields are cut down to them. */
  area?: readonly Position[];
  sites?: readonly Site[];
}

export interface Format {
  name: string;
  kind: Content["kind"] | "other";
  /** Facts for `hagel inspect`. Throws only if the file cannot be read. */
  describe(file: InputFile, options: ReadOptions): object;
  /** Also throws if the file can be read but is of no use. */
  read(file: InputFile, options: ReadOptions): Content;
}
