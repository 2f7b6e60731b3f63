import { LRUCache } from "lru-cache";
import { cached } from "../collections.js";
import type { Grid } from "../geo/grid.js";
import { modulo, type Position, type Positions, RADIANS_PER_DEGREE, tabulatePositions } from "../geo/position.js";
import { destination, projectionAround } from "../geo/projection.js";
import { contains, indexIn, pixelAt, pixelCount, type Window } from "../geo/window.js";
import { AZIMUTH_BINS, RANGE_BIN_M } from "./polar-sweep.js";

/** How one radar's polar bins lie on the grid. */
export interface RadarGeometry {
  window: Window;
  rangeBins: number;
  binPositions: Positions;
  pixelPositions: Positions;
  /** Pixel `p` is made of `bins[binStarts[p]]` up to `bins[binStarts[p + 1]]`; of none if it is out of range. */
  binStarts: Uint32Array;
  bins: Uint32Array;
}

const geometries = new LRUCache<string, RadarGeometry>({ max: 16 });

export function radarGeometry(grid: Grid, { latitude, longitude }: Position, rangeKm: number): RadarGeometry {
  const key = [grid.name, latitude, longitude, rangeKm].join();
  return cached(geometries, key, () => computeGeometry(grid, { latitude, longitude }, rangeKm));
}

/** The forward and backward projection of Holleman (2001), 4.1.2. */
function computeGeometry(grid: Grid, site: Position, rangeKm: number): RadarGeometry {
  const ground = projectionAround(site);
  const window = grid.windowAround({ ...site, radiusKm: rangeKm });
  const rangeBins = Math.ceil((rangeKm * 1000) / RANGE_BIN_M);
  const binPositions = tabulatePositions(AZIMUTH_BINS * rangeBins, (bin) =>
    destination(ground, Math.floor(bin / rangeBins) + 0.5, (((bin % rangeBins) + 0.5) * RANGE_BIN_M) / 1000),
  );
  const pixelPositions = tabulatePositions(pixelCount(window), (pixel) => grid.centreOf(pixelAt(window, pixel)));

  const fallenIn = new Map<number, number[]>();
  for (let bin = 0; bin < binPositions.latitudes.length; bin++) {
    const { column, row } = grid.toPixel(positionAt(binPositions, bin));
    if (!contains(window, column, row)) continue;
    cached(fallenIn, indexIn(window, Math.floor(column), Math.floor(row)), (): number[] => []).push(bin);
  }

  const nearestBin = (pixel: number): number[] => {
    const [eastM, northM] = ground.forward(positionAt(pixelPositions, pixel));
    const rangeBin = Math.floor(Math.hypot(eastM, northM) / RANGE_BIN_M);
    const azimuthBin = modulo(Math.floor(Math.atan2(eastM, northM) / RADIANS_PER_DEGREE), AZIMUTH_BINS);
    return rangeBin < rangeBins ? [azimuthBin * rangeBins + rangeBin] : [];
  };
  const binStarts = new Uint32Array(pixelCount(window) + 1);
  const bins: number[] = [];
  for (let pixel = 0; pixel < pixelCount(window); pixel++) {
    binStarts[pixel + 1] = bins.push(...(fallenIn.get(pixel) ?? nearestBin(pixel)));
  }
  return { window, rangeBins, binPositions, pixelPositions, binStarts, bins: Uint32Array.from(bins) };
}

function positionAt({ latitudes, longitudes }: Positions, index: number): Position {
  return { latitude: latitudes[index], longitude: longitudes[index] };
}
