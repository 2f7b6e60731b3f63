import { InputError } from "../errors.js";
import type { TimeSpan } from "../time.js";
import { checkBetween } from "./arguments.js";
import type { PageInfo, TimeOrder } from "./generated/types.js";

const MAX_PAGE_SIZE = 1000;

export interface PageArguments {
  first: number;
  after?: string | null;
}

export interface Page<Node> {
  totalCount: number;
  pageInfo: PageInfo;
  nodes: Node[];
}

function badCursor(): InputError {
  return new InputError("after is not a cursor of this list; pass the endCursor of the page before");
}

/** The key of the last item before the page. */
export function afterKey({ after }: PageArguments, pattern = /^.+$/s): string | undefined {
  if (after === null || after === undefined) return undefined;
  const key = Buffer.from(after, "base64url").toString();
  if (!pattern.test(key)) throw badCursor();
  return key;
}

/** How many items to fetch: one more than the page, to learn whether another follows. */
export function fetchCount({ first }: PageArguments): number {
  return checkBetween("first", first, 0, MAX_PAGE_SIZE) + 1;
}

export function toPage<Node>(
  fetched: readonly Node[],
  totalCount: number,
  { first }: PageArguments,
  keyOf: (node: Node) => string,
): Page<Node> {
  const nodes = fetched.slice(0, first);
  const last = nodes.at(-1);
  const endCursor = last === undefined ? null : Buffer.from(keyOf(last)).toString("base64url");
  return { totalCount, nodes, pageInfo: { hasNextPage: fetched.length > first, endCursor } };
}

/** A page of a list that is at hand as a whole. */
export function pageOf<Node>(all: readonly Node[], page: PageArguments, keyOf: (node: Node) => string): Page<Node> {
  const key = afterKey(page);
  const start = key === undefined ? 0 : all.findIndex((node) => keyOf(node) === key) + 1;
  if (key !== undefined && start === 0) throw badCursor();
  return toPage(all.slice(start, start + fetchCount(page)), all.length, page, keyOf);
}

export interface Timeline {
  list(span: TimeSpan, order: "asc" | "desc", limit: number): Promise<number[]>;
  count(span: TimeSpan): Promise<number>;
}

/** A page of times, which stays steady while newer ones arrive. Each must be a multiple of `stepMs`. */
export async function pageOfTimes(
  timeline: Timeline,
  span: TimeSpan,
  stepMs: number,
  page: PageArguments & { order: TimeOrder },
): Promise<Page<number>> {
  const key = afterKey(page, /^-?\d{1,13}$/);
  const isAscending = page.order === "OLDEST_FIRST";
  const rest = { ...span };
  if (key !== undefined && isAscending) rest.fromMs = Math.max(span.fromMs, Number(key) + stepMs);
  if (key !== undefined && !isAscending) rest.untilMs = Math.min(span.untilMs, Number(key));
  const times = await timeline.list(rest, isAscending ? "asc" : "desc", fetchCount(page));
  return toPage(times, await timeline.count(span), page, String);
}
