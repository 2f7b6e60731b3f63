import type { ArchiveInfo } from "../archive/archive-info.js";
import { type Connection, connect } from "../archive/database.js";
import { DistrictShapes } from "../archive/districts.js";
import type { AssumedIsotherms } from "../atmosphere/atmosphere.js";
import type { MethodSettings } from "../detection/settings.js";
import type { Site } from "../formats/radar/sites.js";
import type { Grid } from "../geo/grid.js";
import { parseGrid } from "../geo/parse-grid.js";

export interface PipelineSettings {
  methods: MethodSettings;
  isotherms: AssumedIsotherms | null;
  sites: Site[];
  /** Overrides the archive's default set. */
  districtSet: string | null;
  keepDays: number;
}

/** Plain data, from which each thread opens the archive for itself. */
export interface ArchiveConfig {
  databaseUrl: string;
  info: ArchiveInfo;
  settings: PipelineSettings;
}

/** An open archive: what every step of the pipeline works on. */
export interface Archive extends Connection {
  config: ArchiveConfig;
  info: ArchiveInfo;
  settings: PipelineSettings;
  grid: Grid;
  shapes: DistrictShapes;
}

export function openArchive(config: ArchiveConfig, connection = connect(config.databaseUrl)): Archive {
  const { info, settings } = config;
  return { ...connection, config, info, settings, grid: parseGrid(info.grid), shapes: new DistrictShapes() };
}
