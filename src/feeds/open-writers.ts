import { lstat, readdir, readlink } from "node:fs/promises";

const OWNER_WRITE = 0o200;

/** The files under a folder that a process has open for writing, as far as Linux lets this user see. */
export async function filesBeingWritten(realFolder: string): Promise<Set<string>> {
  const written = new Set<string>();
  // Processes come and go meanwhile, and other users' are closed to us; either way there is nothing to learn.
  const processes = await readdir("/proc").catch(() => []);
  for (const pid of processes.filter((name) => /^\d+$/.test(name))) {
    const descriptors = await readdir(`/proc/${pid}/fd`).catch(() => []);
    const check = async (descriptor: string): Promise<void> => {
      const link = `/proc/${pid}/fd/${descriptor}`;
      const target = await readlink(link);
      if (target.startsWith(`${realFolder}/`) && (await lstat(link)).mode & OWNER_WRITE) written.add(target);
    };
    await Promise.allSettled(descriptors.map(check));
  }
  return written;
}
