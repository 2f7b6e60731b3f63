import { createHash } from "node:crypto";
import { closeSync, fstatSync, openSync, readSync, statSync } from "node:fs";
import { basename } from "node:path";
import { hasErrorCode, InputError } from "../errors.js";

const HEAD_BYTES = 64 * 1024;
const HASH_BLOCK_BYTES = 4 * 1024 * 1024;
const MAX_WHOLE_READ_BYTES = 250e6;

/** An open file. Reads are synchronous, since they run in worker threads, and in pieces, since models are large. */
export class InputFile implements Disposable {
  readonly name: string;
  readonly sizeBytes: number;
  /** Enough of the start to tell formats apart. */
  readonly head: Buffer;
  private readonly descriptor: number;

  constructor(readonly path: string) {
    this.name = basename(path);
    this.descriptor = openRegularFile(path);
    this.sizeBytes = fstatSync(this.descriptor).size;
    this.head = this.read(0, HEAD_BYTES);
  }

  /** Shorter than asked at the end of the file. */
  read(offset: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, this.sizeBytes - offset)));
    return bytes.subarray(0, readSync(this.descriptor, bytes, 0, bytes.length, offset));
  }

  readWhole(): Buffer {
    if (this.sizeBytes > MAX_WHOLE_READ_BYTES) {
      throw new InputError(`larger than the ${MAX_WHOLE_READ_BYTES / 1e6} MB limit for its format; split it`);
    }
    return this.read(0, this.sizeBytes);
  }

  startsWith(signature: string): boolean {
    return this.head.toString("latin1", 0, signature.length) === signature;
  }

  sha256(): string {
    const hash = createHash("sha256");
    for (let offset = 0; offset < this.sizeBytes; offset += HASH_BLOCK_BYTES) {
      hash.update(this.read(offset, HASH_BLOCK_BYTES));
    }
    return hash.digest("hex");
  }

  [Symbol.dispose](): void {
    closeSync(this.descriptor);
  }
}

function openRegularFile(path: string): number {
  try {
    // Opening a pipe would block for good.
    if (!statSync(path).isFile()) throw new InputError("not a regular file; name a file on disk");
    return openSync(path, "r");
  } catch (error) {
    if (hasErrorCode(error, "ENOENT", "ENOTDIR", "ELOOP")) throw new InputError("no such file; check the path");
    if (hasErrorCode(error, "EACCES", "EPERM")) throw new InputError("permission denied; let this user read it");
    throw error;
  }
}
