/** Counts of district-days (Holleman 2001, 4.3). Counts add up; ratios are taken last. */
export interface ContingencyTable {
  hits: number;
  falseAlarms: number;
  misses: number;
  nonEvents: number;
}

/** A score whose denominator is zero is null. */
export interface Scores {
  pod: number | null;
  far: number | null;
  csi: number | null;
  bias: number | null;
}

export function emptyTable(): ContingencyTable {
  return { hits: 0, falseAlarms: 0, misses: 0, nonEvents: 0 };
}

/** Probability of detection, false alarm ratio, critical success index and bias (eqs. 4.1 to 4.4). */
export function scoresOf({ hits, falseAlarms, misses }: ContingencyTable): Scores {
  return {
    pod: ratio(hits, hits + misses),
    far: ratio(falseAlarms, hits + falseAlarms),
    csi: ratio(hits, hits + misses + falseAlarms),
    bias: ratio(hits + falseAlarms, hits + misses),
  };
}

/** The point with the highest CSI; of equals, the lowest threshold, which misses least. Null without any hit. */
export function bestByCsi<Point extends { threshold: number; scores: Scores }>(curve: readonly Point[]): Point | null {
  const csi = (point: Point): number => point.scores.csi ?? 0;
  const withHits = curve.filter((point) => csi(point) > 0);
  return withHits.sort((a, b) => csi(b) - csi(a) || a.threshold - b.threshold)[0] ?? null;
}

function ratio(numerator: number, denominator: number): number | null {
  return denominator === 0 ? null : numerator / denominator;
}
