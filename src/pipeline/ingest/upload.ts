import type { Db } from "../../archive/database.js";
import type { Archive } from "../archive.js";

/** A file on its way into the archive, with the transaction that takes it in. */
export interface Upload {
  archive: Archive;
  db: Db;
  sha256: string;
}

/** What the user is told about a stored file. */
export interface Receipt {
  summary: string;
  notes: string[];
}
