import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { z } from "zod";
import { isRoot } from "../archive/embedded/account.js";
import { DEFAULT_METHOD_SETTINGS as METHODS } from "../detection/settings.js";
import { InputError, messageOf } from "../errors.js";
import { ANTENNA_HEIGHTS_M } from "../formats/radar/sites.js";
import { decodeText, isUnicode } from "../formats/text.js";
import { parseGrid } from "../geo/parse-grid.js";

// The environment and the flags have only text, so numbers and switches may come as that.
const number = (low: number, high: number): z.ZodType<number> => {
  const error = `expected a number from ${low} to ${high}`;
  const fromText = (value: unknown): unknown =>
    typeof value === "string" && value.trim() !== "" ? Number(value) : value;
  return z.preprocess(fromText, z.number({ error }).min(low, { error }).max(high, { error }));
};
const whole = (low: number, high: number): z.ZodType<number> =>
  number(low, high).refine(Number.isInteger, "expected a whole number");
const onOrOff = z.union([z.boolean(), z.stringbool()], { error: "expected true or false" });

const TWO_HEIGHTS = "expected two heights in metres, such as 4000,7000";
const isotherms = z
  .union([z.string().transform((text) => text.split(",")), z.array(z.unknown())], { error: TWO_HEIGHTS })
  .refine((heights) => heights.length === 2, TWO_HEIGHTS)
  .pipe(z.tuple([number(0, 8000), number(100, 15_000)]))
  .refine(([freezingM, minus20M]) => minus20M > freezingM, "the height of 0 °C comes first, and must be the lower")
  .transform(([freezingLevelM, minus20LevelM]) => ({ freezingLevelM, minus20LevelM }));

const label = z
  .string()
  .trim()
  .regex(/^\P{Cc}+$/u, "expected one line of text");
const site = z.strictObject({
  id: label,
  name: label,
  latitude: number(-90, 90),
  longitude: number(-180, 180),
  antennaHeightM: number(...ANTENNA_HEIGHTS_M),
});

/** A setting is called by this name in the config file, and HAGEL_LIKE_THIS in the environment. */
const schema = z.strictObject({
  databaseUrl: z
    .string()
    .regex(/^postgres(ql)?:\/\//, "expected a URL that starts with postgresql://")
    .optional(),
  grid: z.string().optional(),
  slotMinutes: whole(1, 20)
    .refine((minutes) => 60 % minutes === 0, "expected a number that divides 60")
    .optional(),
  isotherms: isotherms.nullable().default(null),
  districtSet: z.string().nullable().default(null),
  sites: z.array(site, { error: "expected a list, in the config file" }).default([]),
  host: z.string().default("127.0.0.1"),
  port: whole(0, 65_535).default(4000),
  publicUrl: z
    .url({ protocol: /^https?$/ })
    .transform((url) => url.replace(/\/+$/, ""))
    .nullable()
    .default(null),
  // Each thread holds some 200 MB, and the service stays under 1 GB with two.
  threads: whole(1, 64).default(2),
  logLevel: z.enum(["debug", "info", "warn", "error", "silent"]).default("info"),
  inboxSettleSeconds: number(0, 3600).default(5),
  keepDays: number(0, 36_500).default(30),
  rangeKm: whole(10, 500).default(METHODS.rangeKm),
  maxPpiFloorM: number(0, 20_000).nullable().default(METHODS.maxPpiFloorM),
  maxPpiCeilingM: number(0, 30_000).nullable().default(METHODS.maxPpiCeilingM),
  vilCapDbz: number(30, 100).nullable().default(METHODS.vilCapDbz),
  cBandCorrection: onOrOff.default(METHODS.cBandCorrection),
  removeIsolatedPixels: onOrOff.default(METHODS.removeIsolatedPixels),
  removeUnconfirmedPixels: onOrOff.default(METHODS.removeUnconfirmedPixels),
});

export type Settings = z.infer<typeof schema> & { home: string };
export type Flags = Partial<Record<"home" | "config" | "grid" | "isotherms" | "host" | "port", string>>;

export const SETTING_NAMES = Object.keys(schema.shape);

export function variableName(setting: string): string {
  return setting === "databaseUrl" ? "DATABASE_URL" : `HAGEL_${setting.replace(/[A-Z]/g, "_$&").toUpperCase()}`;
}

/** Flags win over the environment, and that over the config file. */
export function readSettings(flags: Flags, environment: NodeJS.ProcessEnv = process.env): Settings {
  const home = resolve(flags.home ?? (environment.HAGEL_HOME || defaultHome(environment)));
  const namedConfig = flags.config ?? (environment.HAGEL_CONFIG || undefined);
  const configPath = namedConfig ?? join(home, "config.json");
  const values = namedConfig || existsSync(configPath) ? readConfig(configPath) : {};
  const origins = new Map<unknown, string>();
  const flagValues: Record<string, string | undefined> = flags;
  for (const name of SETTING_NAMES) {
    const value = flagValues[name] ?? (environment[variableName(name)]?.trim() || undefined);
    if (value === undefined) continue;
    values[name] = value;
    origins.set(name, flagValues[name] === undefined ? variableName(name) : `--${name}`);
  }

  const parsed = schema.safeParse(values);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw new InputError(`${origins.get(path[0]) ?? `${configPath} ${path.join(".")}`.trim()}: ${message}`);
  }
  const { grid, maxPpiFloorM, maxPpiCeilingM } = parsed.data;
  if ((maxPpiFloorM ?? -Infinity) >= (maxPpiCeilingM ?? Infinity)) {
    throw new InputError("HAGEL_MAX_PPI_FLOOR_M must be below HAGEL_MAX_PPI_CEILING_M");
  }
  return { ...parsed.data, home, grid: grid === undefined ? undefined : parseGrid(grid).name };
}

/** Root's own home is closed to the account that Postgres runs under. */
function defaultHome(environment: NodeJS.ProcessEnv): string {
  if (isRoot()) return "/var/lib/hagel";
  return join(environment.XDG_DATA_HOME || join(homedir(), ".local/share"), "hagel");
}

function readConfig(path: string): Record<string, unknown> {
  try {
    const bytes = readFileSync(path);
    if (!isUnicode(bytes)) throw new Error("save it as UTF-8");
    return z.record(z.string(), z.unknown()).parse(JSON.parse(decodeText(bytes) ?? ""));
  } catch (error) {
    const cause = error instanceof z.ZodError ? "it holds something else" : messageOf(error);
    throw new InputError(`${path}: the config file must be a JSON object of settings (${cause})`);
  }
}
