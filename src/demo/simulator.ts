// The entry point of the simulator's thread. It knows the service only by its inbox.
import { readdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { workerData } from "node:worker_threads";
import { encodeGrib1 } from "../formats/grib/write-grib1.js";
import { writeCloudTops } from "../formats/netcdf/write-cloud-tops.js";
import { writeOdim } from "../formats/radar/write-odim.js";
import { DAY_MS, dateOf, HOUR_MS, isoTime, MINUTE_MS, slotOf } from "../time.js";
import { simulateCloudTops, simulateModel, summerAtSeaLevelC } from "./air.js";
import { simulateDistricts, toGeoJson } from "./districts.js";
import { SCAN_EVERY_MINUTES, type SimulatorInput } from "./feed.js";
import { SIMULATED_RADARS, scanCells } from "./radar.js";
import { simulateReports } from "./reports.js";
import { cellsAt } from "./storms.js";

const SCAN_EVERY_MS = SCAN_EVERY_MINUTES * MINUTE_MS;
const MODEL_EVERY_MS = 6 * HOUR_MS;
const MAX_WAITING_FILES = 60;

const { home, inboxFolder, firstSlotMs, span, knownSlotsMs }: SimulatorInput = workerData;
const delivered = new Set<string>();

/** Once per name, and by renaming, so that the inbox never sees half a file. */
function deliver(name: string, write: (path: string) => void): void {
  if (delivered.has(name)) return;
  const draft = join(home, "simulator.part");
  write(draft);
  renameSync(draft, join(inboxFolder, name));
  delivered.add(name);
}

function stamp(timeMs: number): string {
  return isoTime(timeMs).replace(/\D/g, "").slice(0, 12);
}

function deliverSlot(slotMs: number): void {
  const runMs = Math.round(slotMs / MODEL_EVERY_MS) * MODEL_EVERY_MS;
  deliver(`hirlam_${stamp(runMs)}.grib1`, (path) => {
    const { fields, coefficients } = simulateModel(runMs, runMs, (position) => summerAtSeaLevelC(position, runMs));
    writeFileSync(path, Buffer.concat(fields.map((field) => encodeGrib1(field, coefficients, true))));
  });
  const imageMs = slotOf(slotMs, 30);
  deliver(`cloudtop_${stamp(imageMs)}.nc`, (path) =>
    writeCloudTops(path, simulateCloudTops(cellsAt(imageMs), imageMs), true),
  );
  const cells = cellsAt(slotMs);
  for (const radar of SIMULATED_RADARS) {
    deliver(`${radar.id}_${stamp(slotMs)}.h5`, (path) => writeOdim(path, scanCells(radar, cells, slotMs), true));
  }
}

async function untilInboxHolds(files: number): Promise<void> {
  while (readdirSync(inboxFolder).length > files) await sleep(200);
}

function deliverReports(dayMs: number): void {
  deliver(`reports_${dateOf(dayMs)}.csv`, (path) => writeFileSync(path, simulateReports(dateOf(dayMs), districts)));
}

deliverSlot(firstSlotMs);
const districts = simulateDistricts();
deliver("municipalities.geojson", (path) => writeFileSync(path, toGeoJson(districts, true)));
// The first map should not have to share the cores with the history.
await untilInboxHolds(0);
await sleep(4000);

for (let slotMs = firstSlotMs - SCAN_EVERY_MS; slotMs >= span.fromMs; slotMs -= SCAN_EVERY_MS) {
  await untilInboxHolds(MAX_WAITING_FILES);
  if (!knownSlotsMs.includes(slotMs)) deliverSlot(slotMs);
  if (slotMs % DAY_MS === 0 && slotMs + DAY_MS <= firstSlotMs) deliverReports(slotMs);
}

for (let slotMs = firstSlotMs + SCAN_EVERY_MS; ; slotMs += SCAN_EVERY_MS) {
  await sleep(Math.max(0, slotMs - Date.now()));
  deliverSlot(slotMs);
  if (slotMs % DAY_MS === 0) deliverReports(slotMs - DAY_MS);
}
