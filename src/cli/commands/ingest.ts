import { stat } from "node:fs/promises";
import { Presets, SingleBar } from "cli-progress";
import { staleDays } from "../../archive/stale.js";
import { unique } from "../../collections.js";
import { poh } from "../../detection/methods/poh.js";
import { InputError, messageOf } from "../../errors.js";
import { listFilesUnder } from "../../feeds/list-files.js";
import type { FileOptions } from "../../formats/format.js";
import type { Archive } from "../../pipeline/archive.js";
import { binDays, buildFrames, forEachInParallel, type Progress, type Workers } from "../../pipeline/catch-up.js";
import type { IngestResult } from "../../pipeline/ingest/ingest-file.js";
import { missingProducts } from "../../pipeline/reading/availability.js";
import { startWorkers } from "../../pipeline/workers/pool.js";
import type { Settings } from "../settings.js";
import { connectArchive, withCleanup } from "../startup.js";

const MAX_NOTES_SHOWN = 20;

export async function ingest(paths: readonly string[], options: FileOptions, settings: Settings): Promise<void> {
  const files = unique((await Promise.all(paths.map(filesAt))).flat());
  if (files.length === 0)
    throw new InputError(`${paths.join(", ")}: holds no files; name a file or a folder that has some`);
  await withCleanup(async (defer) => {
    const archive = await connectArchive(settings, "write", defer);
    const workers = startWorkers(archive.config, Math.min(settings.threads, files.length));
    defer(workers.close);

    const results = await withProgress("files ", (progress) => storeFiles(files, options, workers, progress));
    for (const [index, path] of files.entries()) report(path, results[index]);
    await withProgress("frames", (progress) => buildFrames(archive, workers, { progress }));
    const dates = await staleDays(archive.db);
    await withProgress("days  ", (progress) => binDays(archive, workers, { progress }));

    const refused = results.filter((result) => result.status === "refused").length;
    console.log(
      `${files.length - refused} file(s) taken in, ${refused} refused. Frames and daily bins are up to date.`,
    );
    await warnOfMissingPoh(archive, dates);
    if (refused > 0) process.exitCode = 1;
  });
}

/** A path that cannot be read is passed on, to be refused like any other bad file. */
async function filesAt(path: string): Promise<string[]> {
  const isFolder = (await stat(path).catch(() => null))?.isDirectory();
  return isFolder ? listFilesUnder(path) : [path];
}

/** A result for each file, in their order. */
async function storeFiles(
  files: readonly string[],
  options: FileOptions,
  { run, threads }: Workers,
  progress: Progress,
): Promise<IngestResult[]> {
  const results = new Array<IngestResult>(files.length);
  const store = async (index: number): Promise<void> => {
    const path = files[index];
    const failure = (error: unknown): IngestResult => {
      const reason = `could not be stored (${messageOf(error).trim().split("\n").at(-1)}); check the database and try again`;
      return { name: path, status: "refused", reason, mayStillGrow: false };
    };
    results[index] = await run("ingestFile", path, options).catch(failure);
  };
  const boundaries: number[] = [];
  await forEachInParallel(
    [...files.keys()],
    threads,
    { progress },
    (index) => files[index],
    async (index) => {
      if ((await run("fileKind", files[index]).catch(() => "other")) === "districts") boundaries.push(index);
      else await store(index);
    },
  );
  // One by one and as named, since the first set becomes the default.
  for (const index of boundaries.sort((a, b) => a - b)) await store(index);
  return results;
}

async function withProgress<Result>(label: string, work: (progress: Progress) => Promise<Result>): Promise<Result> {
  const format = `${label} {bar} {value}/{total}`;
  const bar = new SingleBar(
    { format, stream: process.stderr, noTTYOutput: true, notTTYSchedule: 10_000 },
    Presets.shades_classic,
  );
  try {
    return await work({ start: (total) => total > 0 && bar.start(total, 0), step: () => bar.increment() });
  } finally {
    bar.stop();
  }
}

function report(path: string, result: IngestResult): void {
  if (result.status === "refused") {
    console.error(printable(`refused ${path}: ${result.reason}`));
    return;
  }
  const { status, summary, notes } = result;
  console.log(printable(`${status === "stored" ? "stored" : "already had"} ${path}: ${summary}`));
  for (const note of notes.slice(0, MAX_NOTES_SHOWN)) console.log(printable(`  ${note}`));
  if (notes.length > MAX_NOTES_SHOWN)
    console.log(`  and ${notes.length - MAX_NOTES_SHOWN} more, which the query "files" lists`);
}

/** Text from a file must not steer the terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}

async function warnOfMissingPoh(archive: Archive, dates: readonly string[]): Promise<void> {
  for (const date of dates) {
    const missing = await missingProducts(archive, { date });
    const reason = missing.find(({ product }) => product === poh)?.reason;
    // A day that was only covered by the last scan of the day before lacks every product.
    if (!reason || missing.some(({ product }) => product.field.needs.length === 0)) continue;
    console.error(`${date} has no probability of hail. ${reason}`);
    return;
  }
}
