import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { readSettings, SETTING_NAMES, variableName } from "../../src/cli/settings.js";
import { packagePath } from "../../src/package-root.js";
import { scratchFile } from "../support/scratch.js";

const homeWith = (config: string) => dirname(scratchFile("config.json", config));

test("flags win over the environment, and that over the config file", () => {
  const HAGEL_HOME = homeWith('\ufeff{ "port": 1, "keepDays": 1, "vilCapDbz": 56, "isotherms": [3000, 6000] }');
  const environment = { HAGEL_HOME, HAGEL_PORT: "2", HAGEL_KEEP_DAYS: "2", HAGEL_REMOVE_ISOLATED_PIXELS: "false" };
  expect(readSettings({ port: "3" }, environment)).toMatchObject({
    port: 3,
    keepDays: 2,
    vilCapDbz: 56,
    isotherms: { freezingLevelM: 3000, minus20LevelM: 6000 },
    removeIsolatedPixels: false,
    host: "127.0.0.1",
  });
});

test.each([
  [{ HAGEL_ISOTHERMS: "4000" }, "{}", /^HAGEL_ISOTHERMS: .*4000,7000/],
  [{ HAGEL_ISOTHERMS: "4,7" }, "{}", /^HAGEL_ISOTHERMS/],
  [{ HAGEL_ISOTHERMS: "7000,4000" }, "{}", /^HAGEL_ISOTHERMS: .*comes first/],
  [{ HAGEL_PORT: "http" }, "{}", /^HAGEL_PORT: expected a number/],
  [{ HAGEL_SLOT_MINUTES: "7" }, "{}", /divides 60/],
  [{ HAGEL_GRID: "world" }, "{}", /^HAGEL_GRID "world"/],
  [
    { DATABASE_URL: "mysql://user:secret@localhost" },
    "{}",
    /^DATABASE_URL: expected a URL that starts with postgresql:\/\/$/,
  ],
  [{}, '{ "prot": 1 }', /config.json: .*prot/],
  [{}, '{ "sites": [{ "id": "a" }] }', /config.json sites.0.name/],
  [{}, '{ "sites": [{ "id": "a\\u0000" }] }', /sites.0.id: expected one line/],
  [{}, "port = 1", /config.json: .*JSON object/],
])("%j with the config %s is refused by name", (environment, config, cause) => {
  expect(() => readSettings({}, { HAGEL_HOME: homeWith(config), ...environment })).toThrow(cause);
});

test("the manual lists every setting", () => {
  const manual = readFileSync(packagePath("docs/commands.md"), "utf8");
  expect(
    SETTING_NAMES.filter((name) => !manual.includes(`\`${name === "sites" ? name : variableName(name)}\``)),
  ).toEqual([]);
});
