import { type ChildProcess, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import {
  chmodSync,
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { hasErrorCode, InputError } from "../../errors.js";
import { type Account, accountFor, handTo, succeedsAs } from "./account.js";
import { postgresBinaries } from "./binaries.js";

const USER = "hagel";
const POLL_MS = 15;
// Long enough for crash recovery.
const PATIENCE_MS = 300_000;

/** A Postgres cluster in a folder: `data/`, `password`, `port` and `postgres.log`. Callers hold the folder's lock. */
export class Cluster {
  private readonly dataFolder: string;

  constructor(private readonly folder: string) {
    this.dataFolder = join(folder, "data");
  }

  /** Waits out a start or a shutdown under way. Null if no server runs. */
  async runningUrl(): Promise<string | null> {
    await this.until(() => ["ready", undefined].includes(this.postmaster()?.status));
    const postmaster = this.postmaster();
    if (!postmaster) return null;
    const password = readFileSync(join(this.folder, "password"), "utf8").trim();
    return `postgresql://${USER}:${password}@127.0.0.1:${postmaster.port}/postgres`;
  }

  async start(): Promise<string> {
    const account = accountFor(this.dataFolder);
    const binaries = postgresBinaries(account, this.folder);
    chmodSync(this.folder, 0o711);
    if (!existsSync(this.dataFolder)) await this.initialise(account, binaries);
    // Postgres takes a killed server that nobody has reaped for a living one.
    rmSync(join(this.dataFolder, "postmaster.pid"), { force: true });
    const settings = ["listen_addresses=127.0.0.1", `port=${await this.choosePort()}`, "unix_socket_directories="];
    const server = this.run(account, join(binaries, "postgres"), (folder) => [
      ...["-D", join(folder, "data")],
      ...[...settings, "timezone=UTC", "log_checkpoints=off", "jit=off"].flatMap((setting) => ["-c", setting]),
    ]);
    server.unref();
    await this.until(
      () => server.exitCode !== null || server.signalCode !== null || this.postmaster()?.status === "ready",
    );
    const url = await this.runningUrl();
    if (!url) throw this.failure("did not start");
    return url;
  }

  async stop(): Promise<void> {
    const postmaster = this.postmaster();
    if (postmaster) process.kill(postmaster.pid, "SIGINT");
    await this.until(() => this.postmaster() === null);
  }

  /** The port of last time if it is free, since users that outlived the server still have it. */
  private async choosePort(): Promise<number> {
    const portFile = join(this.folder, "port");
    const port = await freePort(Number(readIfPresent(portFile))).catch(() => freePort(0));
    writeFileSync(portFile, String(port));
    return port;
  }

  /** Works in a draft, so that a first start that is cut off leaves nothing half made. */
  private async initialise(account: Account, binaries: string): Promise<void> {
    const draftName = `data.${process.pid}`;
    const [draft, passwordFile] = [join(this.folder, draftName), join(this.folder, "password")];
    rmSync(draft, { recursive: true, force: true });
    mkdirSync(draft, { mode: 0o700 });
    writeFileSync(passwordFile, randomBytes(24).toString("hex"), { mode: 0o600, flush: true });
    handTo(account, draft);
    handTo(account, passwordFile);
    const initdb = this.run(account, join(binaries, "initdb"), (folder) => [
      ...["-D", join(folder, draftName), "-U", USER, `--pwfile=${join(folder, "password")}`],
      ...["--auth=scram-sha-256", "--encoding=UTF8", "--locale=C"],
    ]);
    const [exitCode] = await once(initdb, "exit");
    if (exitCode !== 0) {
      rmSync(draft, { recursive: true, force: true });
      throw this.failure("could not be set up");
    }
    renameSync(draft, this.dataFolder);
  }

  private run(account: Account, command: string, argumentsFor: (folder: string) => string[]): ChildProcess {
    const log = openSync(join(this.folder, "postgres.log"), "a", 0o600);
    const folder = openSync(this.folder, "r");
    // Under a private parent, such as one from `mktemp -d`, the account is handed the open folder instead of its path.
    const isReachable = succeedsAs(account, "/bin/sh", "-c", 'cd "$0"', this.folder);
    const args = argumentsFor(isReachable ? this.folder : "/proc/self/fd/3");
    const stdio = ["ignore" as const, log, log, folder];
    const child = spawn(command, args, { ...account, cwd: "/", env: { LC_ALL: "C" }, detached: true, stdio });
    closeSync(log);
    closeSync(folder);
    return child;
  }

  private postmaster(): { pid: number; port: string; status: string } | null {
    const lines = readIfPresent(join(this.dataFolder, "postmaster.pid"))?.split("\n") ?? [];
    const pid = Number(lines[0]);
    return pid > 0 && isLivingPostgres(pid) ? { pid, port: lines[3], status: lines[7]?.trim() ?? "" } : null;
  }

  private async until(isSo: () => boolean): Promise<void> {
    for (const deadline = Date.now() + PATIENCE_MS; !isSo(); await sleep(POLL_MS)) {
      if (Date.now() > deadline) throw this.failure("does not respond");
    }
  }

  private failure(what: string): InputError {
    const logFile = join(this.folder, "postgres.log");
    const lastLines = readIfPresent(logFile)?.trim().split("\n").slice(-3).join(" | ");
    return new InputError(`the embedded Postgres ${what} (${lastLines}); see ${logFile}, or set DATABASE_URL`);
  }
}

function isLivingPostgres(pid: number): boolean {
  // After a reboot the number may be another program's, and after a kill a zombie's.
  if (process.platform === "linux") return /^\d+ \(postgres\) [^ZX]/.test(readIfPresent(`/proc/${pid}/stat`) ?? "");
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

function readIfPresent(path: string): string | null {
  try {
    return readFileSync(path, "utf8");
  } catch (error) {
    if (hasErrorCode(error, "ENOENT", "ESRCH")) return null;
    throw error;
  }
}

/** Any port for 0. */
async function freePort(wanted: number): Promise<number> {
  const server = createServer().listen(wanted, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}
