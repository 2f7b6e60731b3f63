/** Something that the user gave us is wrong. The message names the cause and the cure, and needs no stack trace. */
export class InputError extends Error {
  override name = "InputError";
}

/** A file that ends too early, perhaps because it is still being written. */
export class IncompleteFileError extends InputError {
  override name = "IncompleteFileError";
}

export function cutShort(sizeBytes: number, expectedBytes: number): IncompleteFileError {
  const [size, expected] = [sizeBytes, expectedBytes].map((bytes) => bytes.toLocaleString("en-US"));
  return new IncompleteFileError(`cut short at ${size} of ${expected} bytes; copy it again`);
}

export function damaged(cause: string): InputError {
  return new InputError(`damaged (${cause}); get a new copy from its source`);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The operating system refused something. */
export function isSystemError(error: unknown): boolean {
  return error instanceof Error && "syscall" in error;
}

export function hasErrorCode(error: unknown, ...codes: string[]): boolean {
  // Not `instanceof Error`, which fails for an error from another realm.
  return typeof error === "object" && error !== null && "code" in error && codes.includes(String(error.code));
}
