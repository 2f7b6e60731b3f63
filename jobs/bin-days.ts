import { binDays } from "../src/pipeline/catch-up.js";
import type { Job, JobContext } from "./job.js";

export const binStaleDays: Job = {
  name: "bin-days",
  schedule: "*/5 * * * * *",
  async run({ archive, workers, signal }: JobContext): Promise<void> {
    // One thread, since a day takes seconds and the others must stay free for new volumes.
    await binDays(archive, { run: workers.run, threads: 1 }, { signal });
  },
};
