import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { listSlots } from "../../archive/scans.js";
import { type DemoPlan, HISTORY_DAYS, planDemo, SCAN_EVERY_MINUTES, startSimulator } from "../../demo/feed.js";
import { poh } from "../../detection/methods/poh.js";
import { DEFAULT_DERIVATION } from "../../detection/product.js";
import { DEFAULT_GRID } from "../../geo/parse-grid.js";
import type { Archive } from "../../pipeline/archive.js";
import { editionsOf } from "../../pipeline/editions.js";
import { missingProducts } from "../../pipeline/reading/availability.js";
import { type Service, startService, stopSignal, untilAborted, WHAT_TO_LOAD } from "../service.js";
import type { Settings } from "../settings.js";
import { connectArchive, withCleanup } from "../startup.js";

const FIRST_QUERY = "{ frame { time layer(product: POH) { max { value latitude longitude } png { url } } } }";

export function demo(real: Settings): Promise<void> {
  const stopped = stopSignal();
  // Nothing that points at the real archive carries over.
  const settings: Settings = {
    ...real,
    home: join(real.home, "demo"),
    databaseUrl: undefined,
    grid: DEFAULT_GRID,
    slotMinutes: undefined,
    isotherms: null,
    districtSet: null,
    inboxSettleSeconds: 0,
    logLevel: real.logLevel === "info" ? "warn" : real.logLevel,
  };
  return withCleanup(async (defer) => {
    console.log(`Starting Hagel on simulated storms, in ${settings.home} ...`);
    const archive = await connectArchive(settings, "simulate", defer);
    const service = await startService(archive, settings, defer);
    const plan = planDemo(settings.home, service.inbox.folder, Date.now());
    const simulator = startSimulator({ ...plan, knownSlotsMs: await listSlots(archive.db, plan.span, "asc", 10_000) });
    defer(simulator.stop);
    await Promise.race([
      simulator.failure,
      announce(archive, service, plan, stopped).then(() => untilAborted(stopped)),
    ]);
  });
}

async function announce(archive: Archive, { url, run }: Service, plan: DemoPlan, stopped: AbortSignal): Promise<void> {
  const period = { slotMs: plan.firstSlotMs };
  const isReady = async (): Promise<boolean> =>
    (await missingProducts(archive, period)).length === 0 && (await editionsOf(archive)).length > 0;
  while (!stopped.aborted && !(await isReady())) await sleep(200);
  if (stopped.aborted) return;

  const mapFile = join(plan.home, "first-map.png");
  const layer = { period, product: poh.name, derivation: DEFAULT_DERIVATION };
  await writeFile(mapFile, await run("drawPng", { layer, style: "MAP", scale: "LEVELS", near: null }));
  console.log(`
The first map is ready. All of its weather is SIMULATED.
  map                 ${url}/maps/latest/POH.png
  saved as            ${mapFile}
  API and explorer    ${url}/graphql

Try a query:
  curl -s ${url}/graphql -H 'content-type: application/json' \\
    -d '${JSON.stringify({ query: FIRST_QUERY })}'

${HISTORY_DAYS} days of history and their hail reports are now going in, and a new scan comes every ${SCAN_EVERY_MINUTES} minutes.

To load real files, which go into an archive of their own, run \`npx hagel ingest FILE_OR_FOLDER...\` on any of
${WHAT_TO_LOAD}
and then \`npm start\`. Stop the demo with Ctrl-C.`);
}
