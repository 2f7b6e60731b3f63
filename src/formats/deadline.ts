import { createContext, Script } from "node:vm";
import { hasErrorCode } from "../errors.js";

const sandbox = createContext({ work: undefined });
const callWork = new Script("work()");

/** Runs synchronous work, and breaks it off if it takes too long. Only `vm` can do that from the same thread. */
export function withDeadline<Result>(limitMs: number, work: () => Result): Result {
  sandbox.work = work;
  try {
    return callWork.runInContext(sandbox, { timeout: Math.ceil(limitMs), displayErrors: false });
  } catch (error) {
    if (!hasErrorCode(error, "ERR_SCRIPT_EXECUTION_TIMEOUT")) throw error;
    throw new Error(`reading did not end within ${Math.round(limitMs / 1000)} s`);
  } finally {
    sandbox.work = undefined;
  }
}
