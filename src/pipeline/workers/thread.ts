// The entry point of a worker thread.
import { workerData } from "piscina";
import { InputError } from "../../errors.js";
import { hdf5Library } from "../../formats/hdf5/library-state.js";
import { openArchive } from "../archive.js";
import { runHere, type TaskName } from "./tasks.js";

export interface Request {
  name: TaskName;
  args: unknown[];
}

/** An error loses its class between threads, so an `InputError` travels as text. */
export type Reply = { isSpent: boolean } & ({ result: unknown } | { inputError: string } | { declined: true });

const run = runHere(openArchive(workerData));

export default async function handle({ name, args }: Request): Promise<Reply> {
  if (hdf5Library.hasFailed) return { declined: true, isSpent: true };
  try {
    return { result: await Reflect.apply(run, undefined, [name, ...args]), isSpent: hdf5Library.hasFailed };
  } catch (error) {
    if (error instanceof InputError) return { inputError: error.message, isSpent: hdf5Library.hasFailed };
    throw error;
  }
}
