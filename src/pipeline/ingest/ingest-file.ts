import { basename } from "node:path";
import { recordFile } from "../../archive/files.js";
import { replaceReports } from "../../archive/reports.js";
import { IncompleteFileError, InputError } from "../../errors.js";
import { decoding, detectFormat } from "../../formats/detect-format.js";
import type { Content, FileOptions, Format } from "../../formats/format.js";
import { InputFile } from "../../formats/input-file.js";
import type { Archive } from "../archive.js";
import { storeCloudTops, storeModel } from "./store-air.js";
import { storeDistricts } from "./store-districts.js";
import { storeVolume } from "./store-volume.js";
import type { Receipt, Upload } from "./upload.js";

export type IngestResult = { name: string } & (
  | ({ status: "stored" | "repeated" } & Receipt)
  | { status: "refused"; reason: string; mayStillGrow: boolean }
);

/** Stores one file, and marks what it makes stale. A bad file is a result; only the archive's own troubles throw. */
export async function ingestFile(archive: Archive, path: string, options: FileOptions = {}): Promise<IngestResult> {
  const name = basename(path);
  try {
    using file = new InputFile(path);
    const { grid, settings, info } = archive;
    const format = detectFormat(file);
    const content = decoding(() =>
      format.read(file, { ...options, area: grid.lattice(grid.window), sites: settings.sites }),
    );
    if (content.simulated && !info.simulated) {
      throw new InputError("simulated data, which a real archive never takes; `hagel demo` has an archive for it");
    }
    const sha256 = file.sha256();
    const { kind, notes } = content;
    return await archive.transaction(async (db) => {
      const isNew = await recordFile(db, { sha256, name, kind, format: format.name, sizeBytes: file.sizeBytes, notes });
      const receipt = await store({ archive, db, sha256 }, content);
      return {
        name,
        status: isNew ? "stored" : "repeated",
        summary: receipt.summary,
        notes: [...notes, ...receipt.notes],
      };
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { name, status: "refused", reason: error.message, mayStillGrow: error instanceof IncompleteFileError };
  }
}

async function store(upload: Upload, content: Content): Promise<Receipt> {
  switch (content.kind) {
    case "radar":
      return storeVolume(upload, content);
    case "model":
      return storeModel(upload, content);
    case "satellite":
      return storeCloudTops(upload, content);
    case "districts":
      return storeDistricts(upload, content);
    case "reports":
      await replaceReports(upload.db, upload.sha256, content.reports);
      return { summary: `${content.reports.length} hail report(s)`, notes: [] };
  }
}

/** From a glance at the file. One that cannot be told is "other". */
export async function fileKind(_: Archive, path: string): Promise<Format["kind"]> {
  try {
    using file = new InputFile(path);
    return detectFormat(file).kind;
  } catch (error) {
    if (error instanceof InputError) return "other";
    throw error;
  }
}
