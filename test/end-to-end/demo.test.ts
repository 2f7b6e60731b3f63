import { readdirSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { expect, test } from "vitest";
import { emptyDatabase, sql } from "../support/archive.js";
import { eventually, startServer } from "../support/cli.js";
import { scratchFolder } from "../support/scratch.js";

test("the demo shows a marked first map of a hailstorm, goes on to its history, and leaves the real archive alone", async () => {
  const environment = { HAGEL_HOME: scratchFolder(), DATABASE_URL: await emptyDatabase(), HAGEL_GRID: "around:0,0,10" };
  const demo = await startServer("demo", environment);
  expect((await sharp(join(environment.HAGEL_HOME, "demo/first-map.png")).metadata()).format).toBe("png");

  const suggested = JSON.parse(/-d '(.*)'/.exec(demo.output.stdout)![1]).query;
  await eventually(async () => (await demo.ask(suggested)).data.frame.layer.max.value).toBeGreaterThan(0.25);
  expect((await demo.ask(suggested)).extensions).toEqual({ simulated: true });
  await eventually(async () => (await demo.ask("{ frames { totalCount } }")).data.frames.totalCount).toBeGreaterThan(2);

  demo.child.kill("SIGINT");
  expect(await demo.ended).toMatchObject({ exitCode: 0, stderr: "" });
  expect(readdirSync(environment.HAGEL_HOME)).toEqual(["demo"]);
  expect(await sql(environment.DATABASE_URL, "SELECT FROM pg_tables WHERE schemaname = 'public'")).toEqual([]);
});
