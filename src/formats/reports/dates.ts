import { InputError } from "../../errors.js";
import { dateOf, type IsoDate, isPlausible, parseIsoTime, utcMs } from "../../time.js";
import type { FileOptions } from "../format.js";

const CLOCK = String.raw`(?:[ T]+\d\d?:\d\d(?::\d\d)?)?`;
const YEAR_FIRST = new RegExp(String.raw`^(\d{4})(?:[-/.](\d\d?)[-/.](\d\d?)|(\d\d)(\d\d))${CLOCK}$`);
const YEAR_LAST = new RegExp(String.raw`^(\d\d?)[-/.](\d\d?)[-/.](\d{4})${CLOCK}$`);

type DateOrder = NonNullable<FileOptions["dateOrder"]>;

/** A reader for one file's dates, whose order of day and month is settled by all of them together. */
export function dateReader(texts: readonly string[], statedOrder?: DateOrder): (text: string) => IsoDate | null {
  const order = statedOrder ?? evidentOrder(texts);
  return (text) => {
    const timeMs = parseIsoTime(text) ?? dayMs(text, order);
    return timeMs !== null && isPlausible(timeMs) ? dateOf(timeMs) : null;
  };
}

function dayMs(text: string, order: DateOrder): number | null {
  const yearFirst = YEAR_FIRST.exec(text)?.slice(1).filter(Boolean).map(Number);
  if (yearFirst) return utcMs(yearFirst[0], yearFirst[1], yearFirst[2]);
  const [first, second, year] = YEAR_LAST.exec(text)?.slice(1).map(Number) ?? [];
  return order === "day-first" ? utcMs(year, second, first) : utcMs(year, first, second);
}

function evidentOrder(texts: readonly string[]): DateOrder {
  const differing = texts.filter((text) => dayMs(text, "day-first") !== dayMs(text, "month-first"));
  const dayFirst = differing.some((text) => dayMs(text, "month-first") === null);
  const monthFirst = differing.some((text) => dayMs(text, "day-first") === null);
  if (differing.length > 0 && dayFirst === monthFirst) {
    throw new InputError(
      `dates such as "${differing[0]}" could be day first or month first; ` +
        "write them as YYYY-MM-DD, or use `hagel ingest --date-order day-first` or `month-first`",
    );
  }
  return monthFirst ? "month-first" : "day-first";
}
