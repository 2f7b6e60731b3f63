import { unique } from "../../collections.js";
import { InputError } from "../../errors.js";
import { municipalityCode } from "../../geo/district-code.js";
import type { FileOptions } from "../format.js";

export type Properties = Record<string, unknown>;

const DUTCH_MUNICIPALITIES = "nl-municipalities";

// Best first.
const CODE_KEYS = [/^statcode$/i, /^(gm|gem|gemeente)_?code$/i, /^code$/i, /^(district|geoid|fips)$/i];
const POSSIBLE_CODE_KEYS = [/code$/i, /^id$/i];
const NAME_KEYS = [/^statnaam$/i, /^(gm|gem|gemeente)_?naam$/i, /^(name|naam)$/i, /(name|naam)$/i];
const YEAR_IN_NAME = /(?<!\d)(?:19|20)\d\d(?!\d)/;

interface Labelling {
  set: string;
  year: number | null;
  labels: { code: string; name: string }[];
}

/** Finds each feature's code and name, and the set and year that they belong to. */
export function labelDistricts(features: readonly Properties[], fileName: string, options: FileOptions): Labelling {
  const keys = unique(features.flatMap(Object.keys));
  const matching = (patterns: readonly RegExp[]): string[] =>
    patterns.flatMap((each) => keys.filter((key) => each.test(key)));
  const column = (key: string | undefined): string[] => features.map((each) => (key ? textOf(each[key]) : ""));

  // A property that many features share, such as country_code, is not what tells them apart.
  const tellsApart = (key: string): boolean => 2 * unique(column(key)).length > features.length;
  const candidates = [...matching(CODE_KEYS), ...matching(POSSIBLE_CODE_KEYS).filter(tellsApart)];
  const codeKey = candidates.find((key) => column(key).some(Boolean));
  if (!codeKey) throw new InputError(`its features have no code among ${keys.join(", ")}; add a property "code"`);
  const codes = column(codeKey);
  if (codes.includes("")) throw new InputError(`polygon ${codes.indexOf("") + 1} has no ${codeKey}; give it one`);
  const [nameKey] = matching(NAME_KEYS);
  const names = column(nameKey);

  const saysMunicipality = /^(gm|gem)/i.test(codeKey) || /^(gm|gem)/i.test(nameKey ?? "") || /^GM/i.test(codes[0]);
  const municipalities = codes.flatMap((code) => municipalityCode(code) ?? []);
  const isDutch = saysMunicipality && municipalities.length === codes.length;
  const [yearKey] = matching([/^jrstatcode$/i, /^jaarcode$/i]);
  return {
    set: options.districtSet ?? (isDutch ? DUTCH_MUNICIPALITIES : setNamedAfter(fileName)),
    year: options.districtYear ?? yearOf(column(yearKey), fileName),
    labels: (isDutch ? municipalities : codes).map((code, index) => ({ code, name: names[index] || code })),
  };
}

function textOf(value: unknown): string {
  const isText = typeof value === "string" || typeof value === "number";
  // Postgres cannot hold a NUL.
  return isText ? String(value).replaceAll("\0", "").trim() : "";
}

function yearOf(yearCodes: readonly string[], fileName: string): number | null {
  const years = unique(yearCodes.flatMap((code) => /^\d{4}/.exec(code)?.[0] ?? []));
  if (years.length > 1) throw new InputError(`it mixes the years ${years.sort().join(", ")}; make a file for each`);
  const year = years[0] ?? YEAR_IN_NAME.exec(fileName)?.[0];
  return year ? Number(year) : null;
}

/** Without the year, so that the files of several years make one set. */
function setNamedAfter(fileName: string): string {
  const stem = fileName.replace(/\.[^.]*$/, "").replace(YEAR_IN_NAME, " ");
  return (stem.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["districts"]).join("-");
}
