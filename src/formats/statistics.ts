export interface Statistics {
  points: number;
  missing: number;
  min: number | null;
  max: number | null;
  mean: number | null;
}

/** Anything that is not a finite number counts as missing. */
export function statisticsOf(values: Float32Array | Float64Array): Statistics {
  let [min, max, total, present] = [Infinity, -Infinity, 0, 0];
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    min = Math.min(min, value);
    max = Math.max(max, value);
    total += value;
    present++;
  }
  const counts = { points: values.length, missing: values.length - present };
  return present > 0 ? { ...counts, min, max, mean: total / present } : { ...counts, min: null, max: null, mean: null };
}
