import type { Archive } from "../archive.js";
import { binDay } from "../bin-day.js";
import { buildScan } from "../build-scan.js";
import type * as ingest from "../ingest/ingest-file.js";
import type * as draw from "../reading/draw.js";
import { frameIsotherms } from "../reading/frame-isotherms.js";
import { areaAboveKm2, echoTopIsLowerBound, maximum, readingAt } from "../reading/measure.js";
import { verify } from "../verify.js";

// The libraries behind these two cost time and memory that a thread should spend only if it uses them.
const loadIngest = (): Promise<typeof ingest> => import("../ingest/ingest-file.js");
const loadDraw = (): Promise<typeof draw> => import("../reading/draw.js");

/** Everything that decodes or computes. Each takes the archive, then plain data, and returns plain data. */
const TASKS = {
  fileKind: async (...args: Parameters<typeof ingest.fileKind>) => (await loadIngest()).fileKind(...args),
  ingestFile: async (...args: Parameters<typeof ingest.ingestFile>) => (await loadIngest()).ingestFile(...args),
  buildScan,
  binDay,
  readingAt,
  maximum,
  areaAboveKm2,
  echoTopIsLowerBound,
  frameIsotherms,
  drawPng: async (...args: Parameters<typeof draw.drawPng>) => (await loadDraw()).drawPng(...args),
  verify,
};

export type TaskName = keyof typeof TASKS;
type Arguments<Name extends TaskName> =
  Parameters<(typeof TASKS)[Name]> extends [Archive, ...infer Rest] ? Rest : never;

export type RunTask = <Name extends TaskName>(name: Name, ...args: Arguments<Name>) => ReturnType<(typeof TASKS)[Name]>;

/** Runs tasks on the calling thread: in a worker, or in a command that has nothing else to do. */
export function runHere(archive: Archive): RunTask {
  const run = (name: TaskName, ...args: unknown[]): unknown =>
    Reflect.apply(TASKS[name], undefined, [archive, ...args]);
  return run as RunTask;
}
