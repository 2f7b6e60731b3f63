import { Piscina } from "piscina";
import { InputError } from "../../errors.js";
import { packagePath } from "../../package-root.js";
import { HOUR_MS } from "../../time.js";
import type { ArchiveConfig } from "../archive.js";
import type { RunTask, TaskName } from "./tasks.js";
import type { Reply, Request } from "./thread.js";

export interface WorkerPool {
  run: RunTask;
  threads: number;
  close(): Promise<void>;
}

/** Worker threads, each with its own connection to the archive. */
export function startWorkers(config: ArchiveConfig, threads: number): WorkerPool {
  const start = (): Piscina<Request, Reply> =>
    new Piscina({
      filename: packagePath("dist/src/pipeline/workers/thread.js"),
      workerData: config,
      minThreads: threads,
      maxThreads: threads,
      // Otherwise an idle thread blocks, and its database connections stand still.
      atomics: "disabled",
      // With the default, each thread lets garbage pile up to several times its live heap.
      resourceLimits: { maxYoungGenerationSizeMb: 12, maxOldGenerationSizeMb: 1536 },
      closeTimeout: HOUR_MS,
    });
  let pool = start();
  const closing = new Set<Promise<void>>();

  const run = async (name: TaskName, ...args: unknown[]): Promise<unknown> => {
    const used = pool;
    const reply = await used.run({ name, args });
    if (reply.isSpent && used === pool) {
      pool = start();
      const closed: Promise<void> = used.close().finally(() => closing.delete(closed));
      closing.add(closed);
    }
    if ("declined" in reply) return run(name, ...args);
    if ("inputError" in reply) throw new InputError(reply.inputError);
    return reply.result;
  };
  return { run: run as RunTask, threads, close: async () => void (await Promise.all([pool.close(), ...closing])) };
}
