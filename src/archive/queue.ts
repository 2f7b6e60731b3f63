import { Logger, run } from "graphile-worker";
import { createPool } from "./database.js";

export interface Queue {
  /** Queues a task, unless it already waits. */
  add(task: string): Promise<void>;
  /** Lets running tasks finish. */
  stop(): Promise<void>;
}

/** Runs named tasks through graphile-worker. A failed task is not retried there, since cron queues it again. */
export async function startQueue(
  url: string,
  tasks: Record<string, () => Promise<void>>,
  logError: (message: string) => void,
): Promise<Queue> {
  const concurrency = Object.keys(tasks).length + 1;
  const pgPool = createPool(url, concurrency + 2);
  const logger = new Logger(() => (level, message) => {
    if (String(level) === "error") logError(message);
  });
  const runner = await run({
    pgPool,
    taskList: tasks,
    concurrency,
    logger,
    noHandleSignals: true,
    parsedCronItems: [],
  });
  return {
    // A running job gives up its key, so the lock of a dead worker blocks nothing.
    add: async (task) => void (await runner.addJob(task, {}, { jobKey: task, maxAttempts: 1 })),
    async stop(): Promise<void> {
      await runner.stop();
      await pgPool.end();
    },
  };
}
