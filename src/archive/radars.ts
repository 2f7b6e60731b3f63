import type { Radar } from "../detection/volume.js";
import type { Db } from "./database.js";

/** The latest volume describes a radar, whenever it comes. */
export async function recordRadar(db: Db, radar: Radar, timeMs: number, sha256: string): Promise<void> {
  const { id, name, latitude, longitude, antennaHeightM } = radar;
  await db.$executeRaw`
    INSERT INTO radar (id, name, latitude, longitude, antenna_height_m, latest_time, latest_sha256)
    VALUES (${id}, ${name}, ${latitude}, ${longitude}, ${antennaHeightM}, ${new Date(timeMs)}, ${sha256})
    ON CONFLICT (id) DO UPDATE SET
      name = excluded.name, latitude = excluded.latitude, longitude = excluded.longitude,
      antenna_height_m = excluded.antenna_height_m,
      latest_time = excluded.latest_time, latest_sha256 = excluded.latest_sha256
    WHERE (excluded.latest_time, excluded.latest_sha256) >= (radar.latest_time, radar.latest_sha256)`;
}

export interface ArchivedRadar extends Radar {
  latestTime: Date;
}

export function listRadars(db: Db): Promise<ArchivedRadar[]> {
  return db.radar.findMany({ where: { volumes: { some: {} } }, orderBy: { id: "asc" } });
}
