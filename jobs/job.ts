import type { Logger } from "pino";
import type { Inbox } from "../src/feeds/inbox.js";
import type { Archive } from "../src/pipeline/archive.js";
import type { Workers } from "../src/pipeline/catch-up.js";
import type { InboxIntake } from "../src/pipeline/ingest/inbox-intake.js";

export interface JobContext {
  archive: Archive;
  workers: Workers;
  inbox: Inbox;
  intake: InboxIntake;
  log: Logger;
  /** Aborted when the service stops. */
  signal: AbortSignal;
}

export interface Job {
  /** Its task in the queue. */
  name: string;
  /** A cron expression with seconds, in UTC. */
  schedule: string;
  run(context: JobContext): Promise<void>;
}
