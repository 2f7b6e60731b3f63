import { damaged, InputError } from "../../errors.js";
import { isOnEarth } from "../../geo/position.js";
import type { IsoDate } from "../../time.js";
import type { Content, Format, ReadOptions, Report, ReportsContent } from "../format.js";
import type { InputFile } from "../input-file.js";
import { decodeText } from "../text.js";
import { dateReader } from "./dates.js";
import { type Row, readTable } from "./table.js";

/** The names of each column, best first. */
const HEADERS = {
  date: ["date", "datum"],
  district: ["district", "districtcode", "statcode", "gemeentecode", "code"],
  latitude: ["latitude", "lat", "breedtegraad"],
  longitude: ["longitude", "lon", "lng", "long", "lengtegraad"],
  source: ["source"],
};
type Columns = Record<keyof typeof HEADERS, number>;

/** The `source` of the reports that the simulator writes. */
export const SIMULATED_SOURCE = "simulated";

export const csvReports: Format = {
  name: "CSV",
  kind: "reports",
  describe(file: InputFile, options: ReadOptions): object {
    try {
      const dates = readReports(file, options)
        .reports.map((report) => report.date)
        .sort();
      return { reports: dates.length, firstDate: dates[0], lastDate: dates.at(-1) };
    } catch (error) {
      const rows = (decodeText(file.head) ?? "").split("\n").filter((line) => /[,;\t|]/.test(line));
      // A table of something else is readable; other text is not.
      if (error instanceof InputError && rows.length > 1) return { kind: "other" };
      throw error;
    }
  },
  read: readReports,
};

function columnsOf(header: readonly string[]): Columns {
  const cells = header.map((cell) => cell.toLowerCase().replace(/[\s_-]/g, ""));
  const find = (names: readonly string[]): number =>
    names.map((name) => cells.indexOf(name)).find((at) => at >= 0) ?? -1;
  const { date, district, latitude, longitude, source } = HEADERS;
  return {
    date: find(date),
    district: find(district),
    latitude: find(latitude),
    longitude: find(longitude),
    source: find(source),
  };
}

function isHeader(cells: string[]): boolean {
  const { date, district, latitude, longitude } = columnsOf(cells);
  return date >= 0 && (district >= 0 || (latitude >= 0 && longitude >= 0));
}

function readReports(file: InputFile, { dateOrder }: ReadOptions): Content & ReportsContent {
  const text = decodeText(file.readWhole());
  if (text === null) throw damaged("binary data in a text file");
  const table = readTable(text, isHeader);
  if (!table) {
    throw new InputError(
      "text in no known format; hail reports need a header row of `date,district` or `date,latitude,longitude`",
    );
  }
  const columns = columnsOf(table.header);
  const readDate = dateReader(
    table.rows.map(({ cells }) => cells[columns.date] ?? ""),
    dateOrder,
  );
  const reports: Report[] = [];
  const notes: string[] = [];
  for (const row of table.rows) {
    const isTooLong = row.cells.slice(table.header.length).some(Boolean);
    const result = isTooLong ? "it has more cells than the header" : reportOf(row, columns, readDate);
    if (typeof result === "string") notes.push(`line ${row.line} was left out: ${result}`);
    else reports.push(result);
  }
  if (reports.length === 0) throw new InputError(`no report could be read (${notes[0] ?? "no rows"}); mend the rows`);
  const simulated = table.rows.some(({ cells }) => cells[columns.source] === SIMULATED_SOURCE);
  return { kind: "reports", reports, simulated, notes };
}

/** The report, or why the row is none. */
function reportOf({ line, cells }: Row, columns: Columns, readDate: (text: string) => IsoDate | null): Report | string {
  const cell = (name: keyof Columns): string => cells[columns[name]] ?? "";
  const date = readDate(cell("date"));
  if (date === null) return `"${cell("date")}" is not a date such as 2021-06-18`;
  const districtCode = cell("district") || null;
  const position = { latitude: degrees(cell("latitude")), longitude: degrees(cell("longitude")) };
  if (isOnEarth(position)) return { line, date, districtCode, position };
  if (districtCode) return { line, date, districtCode, position: null };
  if (!cell("latitude") && !cell("longitude")) return "it has no place";
  return `"${cell("latitude")}", "${cell("longitude")}" is not a latitude and longitude in degrees`;
}

function degrees(text: string): number {
  const plain = text.replace(",", ".").replace("−", "-");
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain) ? Number(plain) : Number.NaN;
}
