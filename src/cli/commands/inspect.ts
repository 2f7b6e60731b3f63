import { InputError } from "../../errors.js";
import { inspectFile } from "../../formats/inspect.js";
import type { Settings } from "../settings.js";

const MAX_ROWS_SHOWN = 40;

export function inspect(path: string, asJson: boolean, { sites }: Settings): void {
  let description: Record<string, unknown>;
  try {
    description = inspectFile(path, { sites });
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
  if (asJson) {
    console.log(JSON.stringify(description, null, 2));
    return;
  }
  const entries = Object.entries(description).filter(([, value]) => value !== null);
  for (const [name, value] of entries) if (!Array.isArray(value)) console.log(`${name.padEnd(18)} ${value}`);
  for (const [name, rows] of entries) {
    if (!Array.isArray(rows) || rows.length === 0) continue;
    console.log(
      `${name}${rows.length > MAX_ROWS_SHOWN ? ` (${MAX_ROWS_SHOWN} of ${rows.length}; --json has all)` : ""}`,
    );
    console.table(rows.slice(0, MAX_ROWS_SHOWN));
  }
}
