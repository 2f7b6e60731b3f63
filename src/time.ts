/** A UTC day, as YYYY-MM-DD. */
export type IsoDate = string;

export const MINUTE_MS = 60_000;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

/** From `fromMs` up to but not including `untilMs`. */
export interface TimeSpan {
  fromMs: number;
  untilMs: number;
}

/** Anything outside this is a mistake. */
export const ALL_TIME: TimeSpan = { fromMs: Date.UTC(1900, 0), untilMs: Date.UTC(2200, 0) };

export function isPlausible(timeMs: number): boolean {
  return timeMs >= ALL_TIME.fromMs && timeMs < ALL_TIME.untilMs;
}

export function dateOf(timeMs: number): IsoDate {
  return new Date(timeMs).toISOString().slice(0, 10);
}

export function midnightMs(date: IsoDate): number {
  return Date.parse(`${date}T00:00:00Z`);
}

/** ISO 8601 to the second. */
export function isoTime(timeMs: number): string {
  return new Date(timeMs).toISOString().replace(/\.\d+Z$/, "Z");
}

export function dayCount(from: IsoDate, to: IsoDate): number {
  return (midnightMs(to) - midnightMs(from)) / DAY_MS + 1;
}

/** Both days are included. */
export function spanOfDays(from: IsoDate, to: IsoDate = from): TimeSpan {
  return { fromMs: midnightMs(from), untilMs: midnightMs(to) + DAY_MS };
}

/** Both ends are included. */
export function spanAround(timeMs: number, reachMs = 0): TimeSpan {
  return { fromMs: timeMs - reachMs, untilMs: timeMs + reachMs + 1 };
}

export function slotOf(timeMs: number, slotMinutes: number): number {
  return Math.floor(timeMs / (slotMinutes * MINUTE_MS)) * slotMinutes * MINUTE_MS;
}

/** Like Date.UTC with months from 1, but null for a time that does not exist, such as 31 June. */
export function utcMs(year: number, month: number, day: number, hour = 0, minute = 0, second = 0): number | null {
  const time = new Date(Date.UTC(year, month - 1, day, hour, minute, second));
  const exists =
    time.getUTCFullYear() === year && time.getUTCMonth() === month - 1 && time.getUTCDate() === day && minute < 60;
  return exists ? time.getTime() : null;
}

export function parseIsoDate(text: string): IsoDate | null {
  const match = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text);
  const timeMs = match && utcMs(Number(match[1]), Number(match[2]), Number(match[3]));
  return timeMs !== null && isPlausible(timeMs) ? text : null;
}

/** Reads an ISO 8601 time. Without an offset it is UTC, never the machine's zone. */
export function parseIsoTime(text: string): number | null {
  const match = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?$/i.exec(text);
  if (!match || parseIsoDate(match[1]) === null) return null;
  const timeMs = Date.parse(`${match[1]}T${match[2]}${match[3] ?? "Z"}`);
  return Number.isNaN(timeMs) ? null : timeMs;
}

/** Both ends are included. */
export function datesBetween(from: IsoDate, to: IsoDate): IsoDate[] {
  return Array.from({ length: dayCount(from, to) }, (_, day) => dateOf(midnightMs(from) + day * DAY_MS));
}
