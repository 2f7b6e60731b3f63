import proj4 from "proj4";
import { type Position, RADIANS_PER_DEGREE } from "./position.js";

export interface Projection {
  /** Metres east and north; NaN where the projection does not reach. */
  forward(position: Position): [xM: number, yM: number];
  inverse(xM: number, yM: number): Position;
}

export const DUTCH_RD = "EPSG:28992";

proj4.defs(
  DUTCH_RD,
  "+proj=sterea +lat_0=52.15616055555555 +lon_0=5.38763888888889 +k=0.9999079 +x_0=155000 +y_0=463000 " +
    "+ellps=bessel +towgs84=565.417,50.3319,465.552,-0.398957,0.343988,-1.8774,4.0725",
);
proj4.defs("EPSG:3035", "+proj=laea +lat_0=52 +lon_0=10 +x_0=4321000 +y_0=3210000 +ellps=GRS80");

/** Takes a PROJ string or an EPSG code that proj4 knows, and throws for anything else. */
export function createProjection(definition: string): Projection {
  const converter = proj4("WGS84", definition);
  return {
    forward({ latitude, longitude }: Position): [number, number] {
      const point = converter.forward({ x: longitude, y: latitude });
      return point ? [point.x, point.y] : [Number.NaN, Number.NaN];
    },
    inverse(xM: number, yM: number): Position {
      const point = converter.inverse({ x: xM, y: yM });
      return { latitude: point?.y ?? Number.NaN, longitude: point?.x ?? Number.NaN };
    },
  };
}

/** The azimuthal equidistant plane, in which distances and bearings from the centre are true. */
export function projectionAround({ latitude, longitude }: Position): Projection {
  return createProjection(`+proj=aeqd +lat_0=${latitude} +lon_0=${longitude} +datum=WGS84`);
}

/** The place at a bearing and distance from the centre of a `projectionAround`. */
export function destination(around: Projection, azimuthDeg: number, distanceKm: number): Position {
  const azimuth = azimuthDeg * RADIANS_PER_DEGREE;
  return around.inverse(1000 * distanceKm * Math.sin(azimuth), 1000 * distanceKm * Math.cos(azimuth));
}
