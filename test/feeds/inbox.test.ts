import { closeSync, mkdirSync, openSync, readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { Inbox } from "../../src/feeds/inbox.js";
import { InboxIntake } from "../../src/pipeline/ingest/inbox-intake.js";
import { silentLog, testArchive } from "../support/archive.js";
import { radarFile } from "../support/files.js";
import { scratchFolder } from "../support/scratch.js";

const SETTLE_MS = 10_000;
const later = (ms = SETTLE_MS + 1000) => Date.now() + ms;

async function newInbox() {
  const inbox = new Inbox(scratchFolder(), SETTLE_MS);
  await inbox.create();
  const put = (name: string, content: string | Buffer = "x") => writeFileSync(join(inbox.folder, name), content);
  const settled = async (nowMs: number) => (await inbox.settledFiles(nowMs)).map((file) => basename(file.path));
  return { inbox, put, settled };
}

test("a file waits until it has been still, even if its copy kept an old modification time", async () => {
  const { inbox, put, settled } = await newInbox();
  mkdirSync(join(inbox.folder, "deep"));
  for (const name of ["deep/a.h5", ".hidden", "b.h5.part"]) put(name);
  utimesSync(join(inbox.folder, "deep/a.h5"), 0, 0);
  expect(await settled(Date.now())).toEqual([]);
  expect(await settled(later())).toEqual(["a.h5"]);
});

test.runIf(process.platform === "linux")("a file waits as long as it is open for writing", async () => {
  const { inbox, settled } = await newInbox();
  const descriptor = openSync(join(inbox.folder, "slow.csv"), "w");
  expect(await settled(later())).toEqual([]);
  closeSync(descriptor);
  expect(await settled(later())).toEqual(["slow.csv"]);
});

test("quarantine keeps every file of one name, each with its reason", async () => {
  const { inbox, put } = await newInbox();
  for (const content of ["first", "second"]) {
    put("bad", content);
    await inbox.quarantine((await inbox.settledFiles(later()))[0], `why ${content}`);
  }
  const read = (name: string) => readFileSync(join(inbox.quarantineFolder, name), "utf8");
  expect(["bad", "2-bad", "2-bad.reason.txt"].map(read)).toEqual(["first", "second", "why second\n"]);
});

test("a cut file gets time to grow, and is quarantined if it does not", async () => {
  await using hagel = await testArchive();
  const { inbox, put } = await newInbox();
  const intake = new InboxIntake(inbox, hagel.workers, silentLog);
  const takeAll = async (nowMs: number) => {
    for (const which of ["radar", "other"] as const) await intake.take(which, undefined, nowMs);
  };
  const bytes = readFileSync(radarFile("2021-06-18T18:00:00Z"));
  for (const name of ["resumed.h5", "dead.h5"]) put(name, bytes.subarray(0, 5000));
  await takeAll(later());
  expect(readdirSync(inbox.folder)).toEqual(["dead.h5", "resumed.h5"]);

  put("resumed.h5", bytes);
  await takeAll(later(60_000));
  expect(readdirSync(inbox.folder)).toEqual([]);
  expect(readdirSync(inbox.quarantineFolder)).toEqual(["dead.h5", "dead.h5.reason.txt"]);
  expect((await hagel.query("{ files { nodes { name } } }")).files.nodes).toEqual([{ name: "resumed.h5" }]);
});

test.runIf(process.platform === "linux")("a name that is not UTF-8 is mended, not overlooked", async () => {
  const { inbox, settled } = await newInbox();
  writeFileSync(Buffer.from(join(inbox.folder, "météo.grib"), "latin1"), "x");
  await settled(later());
  expect(await settled(later())).toEqual(["météo.grib"]);
});
