import { parse } from "csv-parse/sync";
import { InputError, messageOf } from "../../errors.js";

const SEPARATORS = [",", ";", "\t", "|"];
// Titles and blank lines may come before the header.
const HEADER_WITHIN_LINES = 30;

export interface Row {
  /** From 1, as an editor counts. */
  line: number;
  cells: string[];
}

/** Finds the separator and the header row with `isHeader`, and gives the rows below it. Null without a header. */
export function readTable(
  text: string,
  isHeader: (cells: string[]) => boolean,
): { header: string[]; rows: Row[] } | null {
  const lines = text.split(/\r\n|\n|\r/);
  for (const [index, line] of lines.slice(0, HEADER_WITHIN_LINES).entries()) {
    for (const separator of SEPARATORS) {
      const header = line.split(separator).map((cell) => tidyCell(cell));
      if (!isHeader(header)) continue;
      const rows = parseRows(lines, index, separator).filter(({ cells }) => cells.some(Boolean));
      return { header: rows[0].cells, rows: rows.slice(1) };
    }
  }
  return null;
}

/** Also turns full-width digits into plain ones. */
function tidyCell(cell: string): string {
  return cell
    .normalize("NFKC")
    .trim()
    .replace(/^"(.*)"$/s, "$1");
}

function parseRows(lines: readonly string[], firstIndex: number, delimiter: string): Row[] {
  const rows: Row[] = [];
  // Blanking the titles keeps the parser's line numbers true.
  const text = lines.map((line, index) => (index < firstIndex ? "" : line)).join("\n");
  try {
    parse(text, {
      delimiter,
      relax_column_count: true,
      relax_quotes: true,
      on_record(cells: string[], context: { lines: number }): null {
        rows.push({ line: context.lines, cells: cells.map((cell) => tidyCell(cell)) });
        return null;
      },
    });
  } catch (error) {
    throw new InputError(`not valid CSV (${messageOf(error)}); mend that line`);
  }
  return rows;
}
