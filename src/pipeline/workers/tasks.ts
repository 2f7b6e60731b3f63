import type { Archive } from "../archive.js";
import { binDay } from "../bin-day.js";
import { buildScan } from "../build-scan.js";
import { fileKind, ingestFile } from "../ingest/ingest-file.js";
import { drawPng } from "../reading/draw.js";
import { frameIsotherms } from "../reading/frame-isotherms.js";
import { areaAboveKm2, echoTopIsLowerBound, maximum, readingAt } from "../reading/measure.js";
import { verify } from "../verify.js";

/** Everything that decodes or computes. Each takes the archive, then plain data, and returns plain data. */
const TASKS = {
  fileKind,
  ingestFile,
  buildScan,
  binDay,
  readingAt,
  maximum,
  areaAboveKm2,
  echoTopIsLowerBound,
  frameIsotherms,
  drawPng,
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
