import { existsSync } from "node:fs";
import { copyFile, lstat, mkdir, readdir, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { hasErrorCode } from "../errors.js";
import { dateOf, parseIsoDate, spanOfDays } from "../time.js";
import { listFilesUnder } from "./list-files.js";
import { filesBeingWritten } from "./open-writers.js";

const STILL_DOWNLOADING = /\.(part|partial|filepart|tmp|crdownload)$/i;
// Leaves room for a number and ".reason.txt" within a file system's 255 bytes.
const MAX_NAME_BYTES = 230;

export interface InboxFile {
  path: string;
  /** Differs once the file has been written to. */
  version: string;
  changedAtMs: number;
}

/** The folder that the service watches. A file leaves it for `done/` or for `quarantine/`. */
export class Inbox {
  readonly folder: string;
  readonly quarantineFolder: string;
  private readonly doneFolder: string;

  constructor(
    home: string,
    private readonly settleMs: number,
  ) {
    this.folder = join(home, "inbox");
    this.quarantineFolder = join(home, "quarantine");
    this.doneFolder = join(home, "done");
  }

  async create(): Promise<void> {
    await mkdir(this.folder, { recursive: true });
  }

  /** The files that nobody is still copying: unchanged for a while, and not open for writing. */
  async settledFiles(nowMs = Date.now()): Promise<InboxFile[]> {
    await this.create();
    const realFolder = await realpath(this.folder);
    const files: InboxFile[] = [];
    for (const path of await listFilesUnder(realFolder, { mendNames: true })) {
      const file = STILL_DOWNLOADING.test(path) ? null : await inboxFile(path);
      if (file && Math.abs(nowMs - file.changedAtMs) >= this.settleMs) files.push(file);
    }
    const beingWritten = files.length > 0 ? await filesBeingWritten(realFolder) : new Set();
    return files.filter((file) => !beingWritten.has(file.path));
  }

  async isUnchanged(file: InboxFile): Promise<boolean> {
    return (await inboxFile(file.path))?.version === file.version;
  }

  async moveToDone(file: InboxFile, nowMs = Date.now()): Promise<void> {
    await move(file.path, await freePath(join(this.doneFolder, dateOf(nowMs)), file.path));
  }

  async quarantine(file: InboxFile, reason: string): Promise<void> {
    const target = await freePath(this.quarantineFolder, file.path);
    await writeFile(`${target}.reason.txt`, `${reason}\n`);
    await move(file.path, target);
  }

  /** Quarantine is never emptied. */
  async deleteDoneBefore(timeMs: number): Promise<void> {
    for (const name of existsSync(this.doneFolder) ? await readdir(this.doneFolder) : []) {
      if (parseIsoDate(name) && spanOfDays(name).untilMs <= timeMs)
        await rm(join(this.doneFolder, name), { recursive: true });
    }
  }
}

async function inboxFile(path: string): Promise<InboxFile | null> {
  try {
    // The change time, because a copy may keep the original's modification time. A broken link is a file to refuse.
    const { size, ctimeMs, ino } = await stat(path).catch(() => lstat(path));
    return { path, version: `${ino} ${size} ${ctimeMs}`, changedAtMs: ctimeMs };
  } catch (error) {
    if (hasErrorCode(error, "ENOENT")) return null;
    throw error;
  }
}

/** Never the path of an earlier file with the same name. */
async function freePath(folder: string, source: string): Promise<string> {
  await mkdir(folder, { recursive: true });
  const name = Buffer.from(basename(source)).subarray(-MAX_NAME_BYTES).toString();
  for (let number = 1; ; number++) {
    const path = join(folder, number === 1 ? name : `${number}-${name}`);
    if (!existsSync(path)) return path;
  }
}

async function move(source: string, target: string): Promise<void> {
  try {
    await rename(source, target);
  } catch (error) {
    // The inbox may be a mount of its own.
    if (!hasErrorCode(error, "EXDEV")) throw error;
    await copyFile(source, target);
    await rm(source);
  }
}
