import type { Job } from "./job.js";

export const ingestRadar: Job = {
  name: "ingest-radar",
  schedule: "*/2 * * * * *",
  run: ({ intake, signal }) => intake.take("radar", signal),
};
