import { codeSpellings } from "../geo/district-code.js";
import { type Outline, outlineHolds, verticalExtent } from "../geo/outline.js";
import type { Position } from "../geo/position.js";

export interface Place {
  districtCode: string | null;
  position: Position | null;
}

/** Finds a report's district, as an index: by its code, or else by the outline that holds its position. */
export function districtFinder(
  districts: readonly { code: string; outline: Outline }[],
): (place: Place) => number | undefined {
  const indexByCode = new Map(districts.map(({ code }, index) => [code, index]));
  const latitudes = districts.map(({ outline }) => outline.map(verticalExtent));
  return ({ districtCode, position }) => {
    const [byCode] = (districtCode === null ? [] : codeSpellings(districtCode)).flatMap(
      (code) => indexByCode.get(code) ?? [],
    );
    if (byCode !== undefined || !position) return byCode;
    const isAbreast = ([south, north]: [number, number]): boolean =>
      position.latitude >= south && position.latitude <= north;
    const index = districts.findIndex(
      ({ outline }, each) => latitudes[each].some(isAbreast) && outlineHolds(outline, position),
    );
    return index < 0 ? undefined : index;
  };
}
