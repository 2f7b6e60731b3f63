import { spawnSync } from "node:child_process";
import { chownSync, statSync } from "node:fs";

/** Spawn options that pick whom Postgres runs as. Empty for the current user. */
export interface Account {
  uid?: number;
  gid?: number;
}

const NOBODY = 65534;

export function isRoot(): boolean {
  return process.getuid?.() === 0;
}

/** Postgres refuses to run as root, so root runs it as the data's owner, or else as `nobody`. */
export function accountFor(dataFolder: string): Account {
  if (!isRoot()) return {};
  const owner = statSync(dataFolder, { throwIfNoEntry: false });
  return owner?.uid ? { uid: owner.uid, gid: owner.gid } : { uid: NOBODY, gid: NOBODY };
}

export function handTo({ uid, gid }: Account, path: string): void {
  if (uid !== undefined && gid !== undefined) chownSync(path, uid, gid);
}

export function succeedsAs(account: Account, command: string, ...args: string[]): boolean {
  return spawnSync(command, args, { ...account, cwd: "/", stdio: "ignore" }).status === 0;
}
