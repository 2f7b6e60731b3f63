import type { Position } from "../geo/position.js";
import { destination, projectionAround } from "../geo/projection.js";
import { dateOf, HOUR_MS, MINUTE_MS } from "../time.js";
import { type Random, seededRandom } from "./random.js";

const LONGEST_LIFE_MS = 2 * HOUR_MS;

/** A convective cell, from birth to decay. */
export interface Storm {
  bornMs: number;
  lifeMs: number;
  /** Where it is half way through its life. */
  peakPosition: Position;
  headingDeg: number;
  speedKmH: number;
  coreRadiusKm: number;
  peakDbz: number;
  peakCoreTopKm: number;
  /** Strong storms mostly drop hail and weak ones seldom, so that no method can be perfect. */
  dropsHail: boolean;
}

/** A storm at one moment. */
export interface Cell extends Position {
  coreRadiusKm: number;
  coreDbz: number;
  coreTopKm: number;
  /** From 0 at birth and death to 1 at its peak. */
  maturity: number;
}

/** Every hour has one hailstorm over the land, so that there is always one to see, and afternoons have more showers. */
function stormsBornIn(hourMs: number): Storm[] {
  const day = seededRandom(`wind ${dateOf(hourMs)}`);
  const wind = { headingDeg: day(20, 100), speedKmH: day(15, 30) };
  const random = seededRandom(`storms ${hourMs}`);
  const hour = new Date(hourMs).getUTCHours();
  const storm = (bornMs: number, lifeMs: number, peakPosition: Position, strength: number): Storm => ({
    bornMs,
    lifeMs,
    peakPosition,
    headingDeg: wind.headingDeg + random(-15, 15),
    speedKmH: wind.speedKmH + random(-4, 4),
    coreRadiusKm: 2.5 + 3 * strength,
    peakDbz: 42 + 20 * strength + random(-2, 2),
    peakCoreTopKm: 2 + 5 * strength + random(-0.7, 0.7),
    dropsHail: strength + random(-0.5, 0.5) > 0.55,
  });
  const showers = Array.from({ length: hour >= 12 && hour < 20 ? 7 : 3 }, () => {
    const position = { latitude: random(50.6, 53.9), longitude: random(3, 7.8) };
    return storm(hourMs + random(0, HOUR_MS), random(40, 90) * MINUTE_MS, position, 0.8 * random() ** 2);
  });
  return [storm(hourMs, LONGEST_LIFE_MS, overLand(random), random(0.7, 1)), ...showers];
}

function overLand(random: Random): Position {
  const northward = random();
  return { latitude: 51.5 + 1.6 * northward, longitude: 4.5 + 1.1 * northward + random(0, 1.3) };
}

export function cellOf(storm: Storm, timeMs: number): Cell | null {
  const age = (timeMs - storm.bornMs) / storm.lifeMs;
  if (age <= 0 || age >= 1) return null;
  const maturity = Math.sin(Math.PI * age);
  const travelledKm = (storm.speedKmH * (age - 0.5) * storm.lifeMs) / HOUR_MS;
  return {
    ...destination(projectionAround(storm.peakPosition), storm.headingDeg, travelledKm),
    coreRadiusKm: storm.coreRadiusKm,
    coreDbz: storm.peakDbz - 28 * (1 - maturity) ** 1.5,
    coreTopKm: storm.peakCoreTopKm * (0.4 + 0.6 * maturity),
    maturity,
  };
}

export function stormsAround(fromMs: number, untilMs: number): Storm[] {
  const firstHourMs = Math.floor((fromMs - LONGEST_LIFE_MS - HOUR_MS) / HOUR_MS) * HOUR_MS;
  const hours = Math.ceil((untilMs - firstHourMs) / HOUR_MS);
  return Array.from({ length: hours }, (_, hour) => stormsBornIn(firstHourMs + hour * HOUR_MS)).flat();
}

export function cellsAt(timeMs: number): Cell[] {
  return stormsAround(timeMs, timeMs + 1).flatMap((storm) => cellOf(storm, timeMs) ?? []);
}

/** A core that fades sideways and above its top, inside a wider shower. */
export function cellDbz({ coreDbz, coreRadiusKm, coreTopKm }: Cell, distanceKm: number, heightKm: number): number {
  const core = coreDbz - 10 * (distanceKm / coreRadiusKm) ** 2;
  const shower = coreDbz - 20 - 2.2 * (distanceKm / coreRadiusKm) ** 2;
  return Math.max(core, shower) - 5 * Math.max(0, heightKm - coreTopKm);
}
