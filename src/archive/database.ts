import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import { dateOf, HOUR_MS, type IsoDate, midnightMs, type TimeSpan } from "../time.js";
import { type Prisma, PrismaClient } from "./generated/client.js";

/** A connection or an open transaction. Code outside this folder only passes it on. */
export type Db = Prisma.TransactionClient;

export interface Connection {
  db: Db;
  /** Commits whole or not at all. */
  transaction<Result>(work: (db: Db) => Promise<Result>): Promise<Result>;
  close(): Promise<void>;
}

export function createPool(url: string, max: number): pg.Pool {
  const pool = new pg.Pool({
    connectionString: url,
    max,
    // Prisma's adapter sends and reads times as if every connection were in UTC.
    onConnect: async (client) => void (await client.query("SET TIME ZONE 'UTC'")),
  });
  // A lost connection fails the query that uses it; an unheard event would end the process.
  const ignore = (): void => undefined;
  return pool.on("error", ignore).on("connect", (client) => client.on("error", ignore));
}

export function connect(url: string): Connection {
  const client = new PrismaClient({ adapter: new PrismaPg(createPool(url, 8), { disposeExternalPool: true }) });
  return {
    db: client,
    transaction: (work) => client.$transaction(work, { maxWait: HOUR_MS, timeout: HOUR_MS }),
    close: () => client.$disconnect(),
  };
}

export function within({ fromMs, untilMs }: TimeSpan): { gte: Date; lt: Date } {
  return { gte: new Date(fromMs), lt: new Date(untilMs) };
}

export function toDbDate(date: IsoDate): Date {
  return new Date(midnightMs(date));
}

export function fromDbDate(date: Date): IsoDate {
  return dateOf(date.getTime());
}
