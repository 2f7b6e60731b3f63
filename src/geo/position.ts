/** Degrees north and east, on WGS 84. */
export interface Position {
  latitude: number;
  longitude: number;
}

/** Many positions, in a form that is cheap to walk. */
export interface Positions {
  latitudes: Float32Array;
  longitudes: Float32Array;
}

export interface Circle extends Position {
  radiusKm: number;
}

export const RADIANS_PER_DEGREE = Math.PI / 180;

export function isOnEarth({ latitude, longitude }: Position): boolean {
  return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180;
}

export function tabulatePositions(count: number, positionAt: (index: number) => Position): Positions {
  const latitudes = new Float32Array(count);
  const longitudes = new Float32Array(count);
  for (let index = 0; index < count; index++) {
    const position = positionAt(index);
    latitudes[index] = position.latitude;
    longitudes[index] = position.longitude;
  }
  return { latitudes, longitudes };
}

export function modulo(value: number, period: number): number {
  return ((value % period) + period) % period;
}
