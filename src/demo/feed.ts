import { Worker } from "node:worker_threads";
import { packagePath } from "../package-root.js";
import { DAY_MS, dateOf, midnightMs, slotOf, type TimeSpan } from "../time.js";

export const HISTORY_DAYS = 3;
/** As in Holleman (2001). */
export const SCAN_EVERY_MINUTES = 15;

export interface DemoPlan {
  home: string;
  inboxFolder: string;
  /** The latest scan, which is written first. */
  firstSlotMs: number;
  /** From the first day of history up to that scan. */
  span: TimeSpan;
}

/** Slots that an earlier run has archived are not simulated again. */
export type SimulatorInput = DemoPlan & { knownSlotsMs: number[] };

export function planDemo(home: string, inboxFolder: string, nowMs: number): DemoPlan {
  const firstSlotMs = slotOf(nowMs, SCAN_EVERY_MINUTES);
  const span = { fromMs: midnightMs(dateOf(nowMs)) - HISTORY_DAYS * DAY_MS, untilMs: firstSlotMs };
  return { home, inboxFolder, firstSlotMs, span };
}

/** Writes files into the inbox until it is stopped, on a thread of its own. */
export function startSimulator(input: SimulatorInput): { failure: Promise<never>; stop(): Promise<unknown> } {
  const thread = new Worker(packagePath("dist/src/demo/simulator.js"), { workerData: input });
  return { failure: new Promise((_, reject) => thread.on("error", reject)), stop: () => thread.terminate() };
}
