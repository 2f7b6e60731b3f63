import type { IsoDate } from "../time.js";

/** Queries to start from, by title. Date and district are chosen so that they find something. */
export function exampleQueries(date: IsoDate, districtCode: string): Record<string, string> {
  const yearStart = `${date.slice(0, 4)}-01-01`;
  return {
    HailNow: `{
  frame {
    time
    radars { name }
    missing { product reason }
    layer(product: POH) {
      max { status value latitude longitude }
      png { url }
    }
  }
}`,
    HailDay: `{
  day(date: "${date}") {
    coverage
    winterHail
    layer(product: POH) { png { url } }
    districts(minPoh: 0.25, first: 10) {
      totalCount
      nodes { district { code name } poh sizeMm: max(product: MESH) peakTime }
    }
  }
}`,
    History: `{
  district(code: ${JSON.stringify(districtCode)}) {
    name
    hailHistory(from: "${yearStart}", to: "${date}") {
      daysObserved
      daysPartlyObserved
      daysNotObserved
      nodes { date poh peakTime coverage }
    }
  }
}`,
    Scores: `{
  verification(input: { product: WALDVOGEL, from: "${yearStart}", to: "${date}", thresholds: [-0.3, 1.75, 4] }) {
    curve { threshold table { hits falseAlarms misses } scores { pod far csi bias } }
    best { threshold }
    warnings
  }
}`,
    Contents: `{
  archive { simulated grid { name } }
  products { product title unit }
  radars { id name latestTime }
  districtSets { name years }
  days(order: NEWEST_FIRST, first: 10) { totalCount nodes { date coverage } }
  frames(order: NEWEST_FIRST, first: 3) { totalCount nodes { time } }
}`,
  };
}
