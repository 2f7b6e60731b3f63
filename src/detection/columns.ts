import { beamHeightM } from "../geo/beam.js";
import { AZIMUTH_BINS, averageSweep, RANGE_BIN_M } from "./polar-sweep.js";
import { isVertical, toDbz, type Volume } from "./volume.js";

const SAME_ELEVATION_DEG = 0.05;

/** The observed samples above one polar bin, lowest first. Heights are above sea level. */
export interface Column {
  count: number;
  /** Linear reflectivity in mm⁶/m³, 0 for no echo. */
  z: Float64Array;
  /** Minus infinity for no echo. */
  dbz: Float64Array;
  heightsM: Float64Array;
  /** Sample `i` stands for the layer from `edgesM[i]` to `edgesM[i + 1]`. */
  edgesM: Float64Array;
}

interface Elevation {
  elevationDeg: number;
  z: Float32Array;
  /** Per range bin: the beam's centre, and half a beam width above it. */
  heightsM: Float64Array;
  upperEdgesM: Float64Array;
}

/** Visits each polar bin that a sweep observed, with null where none has echo. The column is reused between calls. */
export function forEachColumn(
  volume: Volume,
  rangeBins: number,
  visit: (bin: number, column: Column | null) => void,
): void {
  const elevations = elevationsOf(volume, rangeBins);
  const samples = (): Float64Array => new Float64Array(elevations.length + 1);
  const column: Column = { count: 0, z: samples(), dbz: samples(), heightsM: samples(), edgesM: samples() };
  column.edgesM[0] = volume.radar.antennaHeightM;
  const strongestZ = new Float32Array(AZIMUTH_BINS * rangeBins).fill(Number.NaN);
  for (const elevation of elevations) raiseTo(strongestZ, elevation.z);

  for (let bin = 0; bin < strongestZ.length; bin++) {
    if (strongestZ[bin] === 0) visit(bin, null);
    else if (strongestZ[bin] > 0) visit(bin, fillColumn(column, elevations, bin, bin % rangeBins));
  }
}

function fillColumn(column: Column, elevations: readonly Elevation[], bin: number, rangeBin: number): Column {
  let count = 0;
  for (const elevation of elevations) {
    const z = elevation.z[bin];
    if (Number.isNaN(z)) continue;
    column.z[count] = z;
    column.dbz[count] = toDbz(z);
    column.heightsM[count] = elevation.heightsM[rangeBin];
    if (count > 0) column.edgesM[count] = (column.heightsM[count - 1] + column.heightsM[count]) / 2;
    column.edgesM[++count] = elevation.upperEdgesM[rangeBin];
  }
  column.count = count;
  return column;
}

/** Slanting sweeps from low to high, with repeated elevations merged by maximum. */
function elevationsOf({ sweeps, radar }: Volume, rangeBins: number): Elevation[] {
  const heightsAt = (elevationDeg: number): Float64Array =>
    new Float64Array(rangeBins).map(
      (_, bin) => radar.antennaHeightM + beamHeightM((bin + 0.5) * RANGE_BIN_M, elevationDeg),
    );
  const elevations: Elevation[] = [];
  for (const sweep of sweeps.filter((each) => !isVertical(each)).sort((a, b) => a.elevationDeg - b.elevationDeg)) {
    const { elevationDeg, beamWidthDeg } = sweep;
    const z = averageSweep(sweep, rangeBins);
    const below = elevations.at(-1);
    if (below && elevationDeg - below.elevationDeg < SAME_ELEVATION_DEG) {
      raiseTo(below.z, z);
    } else {
      const upperEdgesM = heightsAt(elevationDeg + beamWidthDeg / 2);
      elevations.push({ elevationDeg, z, heightsM: heightsAt(elevationDeg), upperEdgesM });
    }
  }
  return elevations;
}

/** The maximum over what was observed. */
function raiseTo(target: Float32Array, z: Float32Array): void {
  for (let bin = 0; bin < z.length; bin++) if (z[bin] >= 0 && !(target[bin] >= z[bin])) target[bin] = z[bin];
}
