import { buildFrames } from "../src/pipeline/catch-up.js";
import type { Job, JobContext } from "./job.js";

// A backlog is taken in rounds, newest first, so that a live volume waits for one round at most.
const SCANS_PER_ROUND = 32;

export const buildStaleFrames: Job = {
  name: "build-frames",
  schedule: "1-59/2 * * * * *",
  async run({ archive, workers, signal }: JobContext): Promise<void> {
    let built = SCANS_PER_ROUND;
    while (built === SCANS_PER_ROUND && !signal.aborted) {
      built = await buildFrames(archive, workers, { signal, limit: SCANS_PER_ROUND });
    }
  },
};
