import { startJobs } from "../../jobs/scheduler.js";
import { startHttpServer } from "../api/http-server.js";
import { Inbox } from "../feeds/inbox.js";
import type { Archive } from "../pipeline/archive.js";
import { InboxIntake } from "../pipeline/ingest/inbox-intake.js";
import { startWorkers } from "../pipeline/workers/pool.js";
import type { RunTask } from "../pipeline/workers/tasks.js";
import type { Settings } from "./settings.js";
import { createLog, type Defer } from "./startup.js";

export interface Service {
  url: string;
  inbox: Inbox;
  run: RunTask;
}

/** The API, the jobs and their threads. */
export async function startService(archive: Archive, settings: Settings, defer: Defer): Promise<Service> {
  const log = createLog(settings);
  const inbox = new Inbox(settings.home, 1000 * settings.inboxSettleSeconds);
  await inbox.create();

  // The API has threads of its own, so that a map never waits behind a backlog of volumes.
  const readers = startWorkers(archive.config, Math.ceil(settings.threads / 2));
  defer(readers.close);
  const server = await startHttpServer({ archive, run: readers.run }, settings, log);
  defer(server.close);

  const workers = startWorkers(archive.config, settings.threads);
  defer(workers.close);
  defer(await startJobs({ archive, workers, inbox, intake: new InboxIntake(inbox, workers, log), log }));
  return { url: settings.publicUrl ?? server.url, inbox, run: readers.run };
}

/** Aborts on the first SIGINT or SIGTERM. A second one ends the process at once. */
export function stopSignal(): AbortSignal {
  const controller = new AbortController();
  let firstAtMs = 0;
  for (const signal of ["SIGINT", "SIGTERM"] as const) {
    process.on(signal, () => {
      firstAtMs ||= Date.now();
      // Under npm one Ctrl-C comes twice, from the terminal and from npm.
      if (Date.now() - firstAtMs > 1000) process.exit(1);
      controller.abort();
    });
  }
  return controller.signal;
}

export function untilAborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => (signal.aborted ? resolve() : signal.addEventListener("abort", () => resolve())));
}

export const WHAT_TO_LOAD = `  radar volumes       KNMI HDF5 or ODIM_H5
  temperatures        HiRLAM GRIB 1 on hybrid levels; without them, set HAGEL_ISOTHERMS=4000,7000
  cloud tops          CF netCDF, for Auer's method only
  district outlines   GeoJSON, for district tables and history
  hail reports        CSV with date,district or date,latitude,longitude, for verification`;
