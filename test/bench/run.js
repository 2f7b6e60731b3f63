// Milliseconds per stage, warm, and peak memory. With HAGEL_SAMPLES it runs on Captains Flat, else on a simulated volume.
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { markDayStale, markScanStale } from "../../dist/src/archive/stale.js";
import { readSettings } from "../../dist/src/cli/settings.js";
import { connectArchive, withCleanup } from "../../dist/src/cli/startup.js";
import { SIMULATED_RADARS, scanCells } from "../../dist/src/demo/radar.js";
import { cellsAt } from "../../dist/src/demo/storms.js";
import { gridFields, polarFields } from "../../dist/src/detection/detect.js";
import { DEFAULT_DERIVATION } from "../../dist/src/detection/product.js";
import { detectFormat } from "../../dist/src/formats/detect-format.js";
import { InputFile } from "../../dist/src/formats/input-file.js";
import { writeOdim } from "../../dist/src/formats/radar/write-odim.js";
import { runHere } from "../../dist/src/pipeline/workers/tasks.js";
import { dateOf, slotOf } from "../../dist/src/time.js";

const WARM_UP_RUNS = 3;
const CAPTAINS_FLAT = "radar/odim/au_captainsflat_20181220/40_20181220_060630.pvol.h5";

async function measure(name, work, { runs = 15, warmUpRuns = WARM_UP_RUNS, prepare = () => {} } = {}) {
  const timesMs = [];
  for (let run = -warmUpRuns; run < runs; run++) {
    await prepare();
    const startMs = performance.now();
    await work();
    if (run >= 0) timesMs.push(performance.now() - startMs);
  }
  const shown = timesMs.sort((a, b) => a - b).map((ms) => ms.toFixed(0));
  console.log(
    `${name.padEnd(40)} ${shown[runs >> 1].padStart(6)} ms   ${runs > 1 ? `(${shown[0]} to ${shown.at(-1)})` : ""}`,
  );
}

function read(path) {
  const file = new InputFile(path);
  const content = detectFormat(file).read(file, {});
  file[Symbol.dispose]();
  return content;
}

function volumeFile(folder) {
  if (process.env.HAGEL_SAMPLES) return join(process.env.HAGEL_SAMPLES, CAPTAINS_FLAT);
  console.log("HAGEL_SAMPLES is not set, so this is a simulated volume, which is much lighter than a real one.");
  const [path, timeMs] = [join(folder, "simulated.h5"), Date.UTC(2021, 5, 18, 15)];
  writeOdim(path, scanCells(SIMULATED_RADARS[0], cellsAt(timeMs), timeMs), false);
  return path;
}

async function computing(path, { grid, settings }) {
  const atmosphere = { isotherms: [], assumed: settings.isotherms, cloudTopsC: [] };
  const inputOf = ({ volume }) => ({ volume, atmosphere, grid, settings: settings.methods });
  const whole = () => {
    const input = inputOf(read(path));
    gridFields(input, polarFields(input));
  };
  await measure("first volume of a radar (cold)", whole, { runs: 1, warmUpRuns: 0 });
  const input = inputOf(read(path));
  const polar = polarFields(input);
  await measure("read the file", () => read(path));
  await measure("polar columns and methods", () => polarFields(input));
  await measure("project, cosmetics, quantise", () => gridFields(input, polar));
  await measure("BYTES TO GRIDDED PRODUCTS", whole);
}

async function archiving(path, archive) {
  const { db, grid } = archive;
  const run = runHere(archive);
  const { volume, startTimeMs } = read(path);
  const key = { radarId: volume.radar.id, slotMs: slotOf(startTimeMs, 5) };
  const date = dateOf(startTimeMs);
  await measure("read and store the volume", () => run("ingestFile", path));
  const forgetScan = () => db.scan.deleteMany().then(() => markScanStale(db, key));
  await measure("build and store its frame", () => run("buildScan", key), { prepare: forgetScan });
  const [{ bytes }] = await db.$queryRaw`SELECT sum(length(pixels))::int AS bytes FROM scan_layer`;

  const layer = { period: { slotMs: key.slotMs }, product: "POH", derivation: DEFAULT_DERIVATION };
  for (const style of ["MAP", "OVERLAY"]) {
    await measure(`draw a POH ${style.toLowerCase()}`, () =>
      run("drawPng", { layer, style, scale: "LEVELS", near: null }),
    );
  }
  const binning = { prepare: () => markDayStale(db, date, grid.window), runs: 3, warmUpRuns: 1 };
  await measure("bin a day of 1 frame", () => run("binDay", date), binning);
  await repeatScanAllDay(db, date);
  await measure("bin a day of 288 such frames", () => run("binDay", date), binning);
  console.log(`the frame takes ${(bytes / 1000).toFixed(0)} kB`);
}

async function repeatScanAllDay(db, date) {
  const { layers, ...scan } = await db.scan.findFirst({ include: { layers: true } });
  await db.scan.deleteMany();
  for (let minute = 0; minute < 1440; minute += 5) {
    const slot = new Date(Date.parse(date) + minute * 60_000);
    await db.scan.createMany({ data: { ...scan, slot, startTime: slot } });
    await db.scanLayer.createMany({ data: layers.map((layer) => ({ ...layer, slot })) });
  }
}

await withCleanup(async (defer) => {
  const home = mkdtempSync(join(tmpdir(), "hagel-bench-"));
  defer(async () => rmSync(home, { recursive: true }));
  const path = volumeFile(home);
  const { name, latitude, longitude } = read(path).volume.radar;
  const settings = readSettings({ home, grid: `around:${latitude},${longitude},240`, isotherms: "4000,7000" }, {});
  const archive = await connectArchive(settings, "write", defer);
  console.log(
    `${name}, ${(statSync(path).size / 1e6).toFixed(1)} MB; Node ${process.version}, one thread of ${cpus()[0].model}`,
  );
  console.log("medians, with the fastest and slowest run\n");
  await computing(path, archive);
  await archiving(path, archive);
  console.log(`peak memory ${(process.resourceUsage().maxRSS / 1024).toFixed(0)} MB`);
});
