import type { Job } from "./job.js";

/** Model, satellite, district and report files, and whatever cannot be told. */
export const ingestOther: Job = {
  name: "ingest-other",
  schedule: "*/2 * * * * *",
  run: ({ intake, signal }) => intake.take("other", signal),
};
