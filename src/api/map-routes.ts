import type { FastifyInstance, FastifyReply } from "fastify";
import { z } from "zod";
import { DEFAULT_DERIVATION, MESH_FITS, POH_CURVES } from "../detection/product.js";
import { PRODUCTS } from "../detection/products.js";
import { InputError } from "../errors.js";
import { missingProducts } from "../pipeline/reading/availability.js";
import type { PngRequest } from "../pipeline/reading/draw.js";
import { findFrame } from "../pipeline/reading/find-frame.js";
import type { Period } from "../pipeline/reading/layer.js";
import { isoTime, parseIsoDate, parseIsoTime } from "../time.js";
import { checkCircle } from "./arguments.js";
import type { Services } from "./context.js";

const DEFAULTS = { style: "MAP", scale: "LEVELS", ...DEFAULT_DERIVATION } as const;

const upperCase = z.string().toUpperCase();
const parameters = z.object({
  when: z.string(),
  product: upperCase.pipe(z.enum(PRODUCTS.map((product) => product.name))),
  style: upperCase.pipe(z.enum(["MAP", "OVERLAY"])).default(DEFAULTS.style),
  scale: upperCase.pipe(z.enum(["LEVELS", "CONTINUOUS"])).default(DEFAULTS.scale),
  pohCurve: upperCase.pipe(z.enum(POH_CURVES)).default(DEFAULTS.pohCurve),
  meshFit: upperCase.pipe(z.enum(MESH_FITS)).default(DEFAULTS.meshFit),
  near: z
    .string()
    .regex(/^[^,]+,[^,]+,[^,]+$/, "expected LATITUDE,LONGITUDE,RADIUS_KM")
    .transform((text) => text.split(",").map(Number))
    .optional(),
});

/** The path under which `addMapRoutes` gives a picture. */
export function mapPath({ layer: { period, product, derivation }, style, scale, near }: PngRequest): string {
  const when = "date" in period ? period.date : isoTime(period.slotMs);
  const defaults: Record<string, string> = DEFAULTS;
  const choices = {
    style,
    scale,
    ...derivation,
    ...(near && { near: `${near.latitude},${near.longitude},${near.radiusKm}` }),
  };
  const query = Object.entries(choices).flatMap(([name, value]) =>
    value === defaults[name] ? [] : `${name}=${value}`,
  );
  return `/maps/${when}/${product}.png${query.length > 0 ? `?${query.join("&")}` : ""}`;
}

export function addMapRoutes(app: FastifyInstance, services: Services): void {
  app.get<{ Params: Record<string, string>; Querystring: Record<string, unknown> }>(
    "/maps/:when/:product.png",
    async (request, reply) => {
      const parsed = parameters.safeParse({ ...request.query, ...request.params });
      if (!parsed.success)
        throw new InputError(`${parsed.error.issues[0].path.join(".")}: ${parsed.error.issues[0].message}`);
      const { when, product, style, scale, pohCurve, meshFit, near } = parsed.data;
      const circle = checkCircle(near && { latitude: near[0], longitude: near[1], radiusKm: near[2] });

      const period = await findPeriod(services, when);
      if (!period) return notFound(reply, "No radar scanned in that slot.");
      const missing = (await missingProducts(services.archive, period)).find((each) => each.product.name === product);
      if (missing) return notFound(reply, missing.reason);

      const layer = { period, product, derivation: { pohCurve, meshFit } };
      const png = await services.run("drawPng", { layer, style, scale, near: circle });
      // A late radar or model changes the picture under the same URL.
      return reply.type("image/png").header("cache-control", "no-cache").send(Buffer.from(png));
    },
  );
}

async function findPeriod({ archive }: Services, when: string): Promise<Period | null> {
  if (when === "latest") return findFrame(archive);
  const [date, timeMs] = [parseIsoDate(when), parseIsoTime(when)];
  if (date !== null) return { date };
  if (timeMs !== null) return findFrame(archive, timeMs);
  throw new InputError(`"${when}" is not a date such as 2021-06-18, a time such as 2021-06-18T18:50:00Z, or "latest"`);
}

function notFound(reply: FastifyReply, message: string): FastifyReply {
  return reply.status(404).send({ message });
}
