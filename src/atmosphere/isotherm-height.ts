/** A column of the atmosphere, from the ground up. Heights are above sea level. */
export interface Profile {
  groundM: number;
  heightsM: number[];
  temperaturesC: number[];
}

/**
 * The highest crossing of a temperature, linear between levels (Holleman 2001, 4.1.1).
 * A column that is colder throughout gives the ground. NaN where the levels do not reach it.
 */
export function isothermHeightM({ groundM, heightsM, temperaturesC }: Profile, isothermC: number): number {
  const warm = temperaturesC.findLastIndex((temperatureC) => temperatureC > isothermC);
  if (warm === temperaturesC.length - 1) return Number.NaN;
  if (warm === -1) return groundM;
  const share = (temperaturesC[warm] - isothermC) / (temperaturesC[warm] - temperaturesC[warm + 1]);
  return heightsM[warm] + share * (heightsM[warm + 1] - heightsM[warm]);
}
