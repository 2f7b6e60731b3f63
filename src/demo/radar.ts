import { evenAzimuthsDeg, type Radar, type Sweep, type Volume } from "../detection/volume.js";
import { beamHeightM, groundDistanceM } from "../geo/beam.js";
import { RADIANS_PER_DEGREE } from "../geo/position.js";
import { projectionAround } from "../geo/projection.js";
import { type Cell, cellDbz } from "./storms.js";

export const SIMULATED_RADARS: readonly Radar[] = [
  { id: "simnorth", name: "Simulated north", latitude: 53.05, longitude: 5.3, antennaHeightM: 40 },
  { id: "simsouth", name: "Simulated south", latitude: 51.45, longitude: 4.6, antennaHeightM: 30 },
];

const ELEVATIONS_DEG = [0.3, 1.1, 2, 3, 4.5, 6, 8, 11, 15, 20];
const [RAYS, GATES, GATE_LENGTH_M] = [360, 220, 1000];
const [GAIN, OFFSET] = [0.5, -32];
const WEAKEST_DBZ = 5;
// Beyond this many core radii a cell is weaker than that.
const CELL_REACH = 4.5;

/** What a radar sees of the cells. */
export function scanCells(radar: Radar, cells: readonly Cell[], timeMs: number): Volume {
  const ground = projectionAround(radar);
  const sweeps = ELEVATIONS_DEG.map((elevationDeg, index): Sweep => {
    const raw = new Uint8Array(RAYS * GATES);
    const beam = Array.from({ length: GATES }, (_, gate) => {
      const distanceM = groundDistanceM((gate + 0.5) * GATE_LENGTH_M, elevationDeg);
      return {
        distanceKm: distanceM / 1000,
        heightKm: (radar.antennaHeightM + beamHeightM(distanceM, elevationDeg)) / 1000,
      };
    });
    for (const cell of cells) {
      const [eastM, northM] = ground.forward(cell);
      addCell(raw, beam, cell, eastM / 1000, northM / 1000);
    }
    return {
      startTimeMs: timeMs + 20_000 * index,
      elevationDeg,
      beamWidthDeg: 1,
      azimuthsDeg: evenAzimuthsDeg(RAYS),
      rangeStartM: 0,
      gateLengthM: GATE_LENGTH_M,
      gates: GATES,
      reflectivity: { raw, gain: GAIN, offset: OFFSET, noEchoRaw: 0, notObservedRaw: 255 },
    };
  });
  return { radar, wavelengthCm: 5.3, sweeps };
}

function addCell(
  raw: Uint8Array,
  beam: readonly { distanceKm: number; heightKm: number }[],
  cell: Cell,
  eastKm: number,
  northKm: number,
): void {
  const reachKm = CELL_REACH * cell.coreRadiusKm;
  for (let ray = 0; ray < RAYS; ray++) {
    const [sin, cos] = [Math.sin((ray + 0.5) * RADIANS_PER_DEGREE), Math.cos((ray + 0.5) * RADIANS_PER_DEGREE)];
    const [alongKm, asideKm] = [eastKm * sin + northKm * cos, eastKm * cos - northKm * sin];
    if (Math.abs(asideKm) > reachKm || alongKm < -reachKm) continue;
    for (const [gate, { distanceKm, heightKm }] of beam.entries()) {
      if (Math.abs(distanceKm - alongKm) > reachKm) continue;
      // Ripples, so that a cell is no perfect disc.
      const textureDb = 2 * Math.sin(0.7 * distanceKm * sin + heightKm) * Math.sin(0.5 * distanceKm * cos);
      const dbz = cellDbz(cell, Math.hypot(distanceKm - alongKm, asideKm), heightKm) + textureDb;
      if (dbz >= WEAKEST_DBZ)
        raw[ray * GATES + gate] = Math.max(raw[ray * GATES + gate], Math.round((dbz - OFFSET) / GAIN));
    }
  }
}
