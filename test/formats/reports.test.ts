import { expect, test } from "vitest";
import { readContent } from "../support/files.js";
import { scratchFile } from "../support/scratch.js";

const read = (content: string | Buffer, options = {}) => readContent(scratchFile("reports", content), options);
const places = (content: string | Buffer, options = {}) =>
  read(content, options).reports.map(({ date, districtCode, position }: any) => [date, districtCode ?? position]);

const CLEAN = "date,district,lat,lon\n2021-06-18,GM1700,,\n2021-06-19,,52.5,6.25\n";

test.each([
  ["clean", CLEAN],
  ["with a byte-order mark and CRLF", `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`],
  ["in UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
  ["with full-width digits", CLEAN.replace("52.5", "５２.５")],
  ["quoted", CLEAN.replace(/[^,\n]+/g, '"$&"')],
  [
    "from a Dutch spreadsheet",
    Buffer.from(
      "Schade Fryslân\n\nDATUM; Gemeentecode;Lat;Lon\n18-6-2021; GM1700 ;;\n;;;\n19-06-2021;;52,5;6,25",
      "latin1",
    ),
  ],
])("a file %s gives the same reports", (_, content) => {
  expect(places(content)).toEqual([
    ["2021-06-18", "GM1700"],
    ["2021-06-19", { latitude: 52.5, longitude: 6.25 }],
  ]);
});

test("accents survive Windows-1252, and a stray byte in UTF-8", () => {
  const content = "date,district,remark\n2021-06-18,Súdwest-Fryslân,";
  for (const bytes of [Buffer.from(content, "latin1"), Buffer.concat([Buffer.from(content), Buffer.of(0xe9)])]) {
    expect(places(bytes)).toEqual([["2021-06-18", "Súdwest-Fryslân"]]);
  }
});

test("a time with an offset belongs to its UTC day", () => {
  expect(places("date,district\n2021-06-19T01:00:00+02:00,A")).toEqual([["2021-06-18", "A"]]);
});

test("an ambiguous date is not guessed", () => {
  const content = "date,district\n06/07/2021,A";
  expect(() => read(content)).toThrow(/"06\/07\/2021".*--date-order/);
  expect(places(content, { dateOrder: "month-first" })).toEqual([["2021-06-07", "A"]]);
  expect(places(`${content}\n30/07/2021,B`)[0]).toEqual(["2021-07-06", "A"]);
});

test("each bad row is given back with its line and reason, and the rest go in", () => {
  const { reports, notes } = read(
    "date,lat,lon\n2021-06-31,52,5\n\n2021-06-18,152,5\n2021-06-18,52,5,6,2\n2021-06-18,52,5\n",
  );
  expect(reports).toMatchObject([{ line: 6 }]);
  expect(notes).toEqual(
    [/line 2.*2021-06-31/, /line 4.*152/, /line 5.*more cells/].map((note) => expect.stringMatching(note)),
  );
});

test("a column called district wins over one called code", () => {
  expect(places("code,date,district\n743,2021-06-18,GM1700")).toEqual([["2021-06-18", "GM1700"]]);
});
