#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command, InvalidArgumentError, Option } from "commander";
import { hasErrorCode, InputError, isSystemError, messageOf } from "../errors.js";
import type { FileOptions } from "../formats/format.js";
import { packagePath } from "../package-root.js";
import type { QueryOptions } from "./commands/query.js";
import { type Flags, readSettings, type Settings } from "./settings.js";

const program = new Command("hagel")
  .description("Hail maps, district hail history and verification from weather radar")
  .version(JSON.parse(readFileSync(packagePath("package.json"), "utf8")).version)
  .option("--home <folder>", "folder of the embedded database, inbox and quarantine (HAGEL_HOME)")
  .option("--config <file>", "settings as JSON; by default config.json in the home (HAGEL_CONFIG)")
  .option("--grid <grid>", "grid of a new archive, such as knmi-1km or around:LAT,LON,RADIUS_KM (HAGEL_GRID)")
  .option("--isotherms <m,m>", "heights of 0 and -20 °C for volumes with no model (HAGEL_ISOTHERMS)")
  .configureHelp({ showGlobalOptions: true })
  .showHelpAfterError("See `hagel --help`.");

function settingsOf(command: Command): Settings {
  return readSettings(command.optsWithGlobals<Flags>());
}

function serviceCommand(name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .option("--port <number>", "port to listen on; 4000 by default, 0 for any free one (HAGEL_PORT)")
    .option("--host <address>", "address to listen on; 127.0.0.1 by default (HAGEL_HOST)");
}

function parseYear(text: string): number {
  if (!/^[12]\d{3}$/.test(text)) throw new InvalidArgumentError("Expected a year such as 2021.");
  return Number(text);
}

// Each command is loaded only when it runs, so that a small one starts quickly.

serviceCommand("serve", "run the API and take in the files that arrive in the inbox").action(
  async (_, command: Command) => (await import("./commands/serve.js")).serve(settingsOf(command)),
);

serviceCommand("demo", "run the service on simulated storms, in an archive of its own").action(
  async (_, command: Command) => (await import("./commands/demo.js")).demo(settingsOf(command)),
);

program
  .command("ingest")
  .description("take in radar, model, satellite, district and report files, in any order")
  .argument("<path...>", "files and folders; they are never moved or changed")
  .option("--district-set <name>", "the set that district files belong to")
  .option("--district-year <year>", "the year of district files", parseYear)
  .addOption(
    new Option("--date-order <order>", "how to read report dates such as 06-07-2021").choices([
      "day-first",
      "month-first",
    ]),
  )
  .action(async (paths: string[], options: FileOptions, command: Command) =>
    (await import("./commands/ingest.js")).ingest(paths, options, settingsOf(command)),
  );

program
  .command("inspect")
  .description("say what a file holds; needs no database")
  .argument("<file>")
  .option("--json", "print JSON")
  .action(async (path: string, { json }: { json?: boolean }, command: Command) =>
    (await import("./commands/inspect.js")).inspect(path, json === true, settingsOf(command)),
  );

program
  .command("query")
  .description("run GraphQL on the archive and print the reply, whether or not a server is running")
  .argument("<document>", "GraphQL text, or the path of a file with it")
  .option("--variables <json>", "the operation's variables")
  .option("--operation <name>", "which operation of the document to run")
  .action(async (document: string, options: QueryOptions, command: Command) =>
    (await import("./commands/query.js")).query(document, options, settingsOf(command)),
  );

// A reader that has seen enough, such as `head`, is no reason to stop half way.
process.stdout.on("error", (error) => {
  if (!hasErrorCode(error, "EPIPE")) throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  const isExplained = error instanceof InputError || isSystemError(error);
  console.error(isExplained ? `hagel: ${messageOf(error)}` : error);
  process.exitCode = 1;
}
