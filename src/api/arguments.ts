import { InputError } from "../errors.js";
import type { Circle, Position } from "../geo/position.js";

const MAX_RADIUS_KM = 500;

export function checkBetween(name: string, value: number, low: number, high: number): number {
  if (!(value >= low && value <= high)) throw new InputError(`${name} must be from ${low} to ${high}, but is ${value}`);
  return value;
}

export function checkPosition({ latitude, longitude }: Position): Position {
  return {
    latitude: checkBetween("latitude", latitude, -90, 90),
    longitude: checkBetween("longitude", longitude, -180, 180),
  };
}

export function checkCircle(circle: Circle | null | undefined): Circle | null {
  return circle
    ? { ...checkPosition(circle), radiusKm: checkBetween("radiusKm", circle.radiusKm, 0, MAX_RADIUS_KM) }
    : null;
}

export function checkRange<End extends string | Date>(from: End | null | undefined, to: End | null | undefined): void {
  if (!from || !to || from <= to) return;
  throw new InputError(`from (${JSON.stringify(from)}) is after to (${JSON.stringify(to)}); swap them`);
}
