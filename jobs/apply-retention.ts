import { applyRetention } from "../src/pipeline/retention.js";
import type { Job, JobContext } from "./job.js";

export const retention: Job = {
  name: "apply-retention",
  schedule: "0 17 * * * *",
  async run({ archive, inbox, log }: JobContext): Promise<void> {
    const removed = await applyRetention(archive, inbox);
    if (removed.volumes + removed.modelParts > 0) log.info(removed, "removed raw input that is past its time");
  },
};
