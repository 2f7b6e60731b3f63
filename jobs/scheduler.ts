import { schedule } from "node-cron";
import { startQueue } from "../src/archive/queue.js";
import { messageOf } from "../src/errors.js";
import { retention } from "./apply-retention.js";
import { binStaleDays } from "./bin-days.js";
import { buildStaleFrames } from "./build-frames.js";
import { ingestOther } from "./ingest-other.js";
import { ingestRadar } from "./ingest-radar.js";
import type { Job, JobContext } from "./job.js";

const JOBS: readonly Job[] = [ingestRadar, ingestOther, buildStaleFrames, binStaleDays, retention];

/** Cron only queues the jobs; the queue runs them. Returns the function that stops both. */
export async function startJobs(services: Omit<JobContext, "signal">): Promise<() => Promise<void>> {
  const { archive, log } = services;
  const stopping = new AbortController();
  const running = new Set<Job>();
  const logFailure = (job: Job) => (error: unknown) => log.error({ job: job.name }, messageOf(error));

  const runUnlessRunning = (job: Job) => async (): Promise<void> => {
    if (running.has(job)) return;
    running.add(job);
    await job.run({ ...services, signal: stopping.signal }).catch(logFailure(job));
    running.delete(job);
  };
  const tasks = Object.fromEntries(JOBS.map((job) => [job.name, runUnlessRunning(job)]));
  const queue = await startQueue(archive.config.databaseUrl, tasks, (message) => log.error(message));

  // A tick that is missed or skipped costs nothing: the next one finds the same work.
  const logger = {
    info: () => {},
    warn: () => {},
    debug: () => {},
    error: (error: unknown) => log.error(messageOf(error)),
  };
  const crons = JOBS.map((job) =>
    schedule(job.schedule, () => queue.add(job.name).catch(logFailure(job)), {
      timezone: "UTC",
      noOverlap: true,
      logger,
    }),
  );
  return async () => {
    stopping.abort();
    for (const cron of crons) await cron.destroy();
    await queue.stop();
  };
}
