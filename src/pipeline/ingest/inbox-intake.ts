import { LRUCache } from "lru-cache";
import type { Logger } from "pino";
import type { Inbox, InboxFile } from "../../feeds/inbox.js";
import { forEachInParallel, type Workers } from "../catch-up.js";

// A file that ends too early may be a copy that has stalled, so it gets this long to grow.
const STALL_MS = 30_000;
// A file that failed through no fault of its own stays in the inbox, and is tried again after this long.
const RETRY_MS = 30_000;

/** Takes the inbox's files into the archive. Radar and other files go apart, so that a large model delays no map. */
export class InboxIntake {
  private readonly isRadarByVersion = new LRUCache<string, boolean>({ max: 100_000 });
  private readonly failedVersions = new LRUCache<string, true>({ max: 100_000, ttl: RETRY_MS });

  constructor(
    private readonly inbox: Inbox,
    private readonly workers: Workers,
    private readonly log: Logger,
  ) {}

  async take(which: "radar" | "other", signal?: AbortSignal, nowMs = Date.now()): Promise<void> {
    const files = await this.inbox.settledFiles(nowMs);
    await forEachInParallel(
      files,
      1,
      { signal },
      (file) => file.path,
      async (file) => {
        if (this.failedVersions.has(file.version)) return;
        try {
          if ((await this.isRadar(file)) === (which === "radar")) await this.ingest(file, nowMs);
        } catch (error) {
          this.failedVersions.set(file.version, true);
          throw error;
        }
      },
    );
  }

  private async isRadar({ path, version }: InboxFile): Promise<boolean> {
    const isRadar = this.isRadarByVersion.get(version) ?? (await this.workers.run("fileKind", path)) === "radar";
    this.isRadarByVersion.set(version, isRadar);
    return isRadar;
  }

  private async ingest(file: InboxFile, nowMs: number): Promise<void> {
    if (!(await this.inbox.isUnchanged(file))) return;
    const result = await this.workers.run("ingestFile", file.path);
    if (!(await this.inbox.isUnchanged(file))) return;
    if (result.status !== "refused") {
      await this.inbox.moveToDone(file);
      this.log.info({ file: result.name, notes: result.notes }, `${result.status}: ${result.summary}`);
    } else if (!result.mayStillGrow || Math.abs(nowMs - file.changedAtMs) >= STALL_MS) {
      await this.inbox.quarantine(file, `${result.name}: ${result.reason}`);
      this.log.warn({ file: result.name }, `quarantined ${result.name}: ${result.reason}`);
    }
  }
}
