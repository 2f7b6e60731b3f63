import { countDays, listDays } from "../../archive/days.js";
import { countSlots, findScans, listSlots } from "../../archive/scans.js";
import { observationOf } from "../../detection/coverage.js";
import { productNamed } from "../../detection/products.js";
import { districtsOn } from "../../pipeline/editions.js";
import { findFrame } from "../../pipeline/reading/find-frame.js";
import { dayOf, type Layer, type Period, slotsOf } from "../../pipeline/reading/layer.js";
import { ALL_TIME, DAY_MS, dateOf, MINUTE_MS, midnightMs, slotOf } from "../../time.js";
import { checkPosition, checkRange } from "../arguments.js";
import type { Context } from "../context.js";
import type { PeriodLayerArgs, Resolvers } from "../generated/types.js";
import { pageOfTimes, type Timeline } from "../pagination.js";

const periodFields = {
  async layer(
    period: Period,
    { product, pohCurve, meshFit }: PeriodLayerArgs,
    context: Context,
  ): Promise<Layer | null> {
    const isMissing = (await context.missing(period)).some((missing) => missing.product.name === product);
    return isMissing ? null : { period, product, derivation: { pohCurve, meshFit } };
  },
  missing: (period: Period, _: unknown, context: Context) => context.missing(period),
  winterHail: (period: Period, _: unknown, context: Context) => context.winterHail(dayOf(period)),
};

export const periodResolvers: Resolvers = {
  Query: {
    frame: (_, { at }, { archive }) => findFrame(archive, at?.getTime()),
    frames: async (_, { from, to, ...page }, { archive: { db, info } }) => {
      checkRange(from, to);
      const span = {
        fromMs: from ? slotOf(from.getTime(), info.slotMinutes) : ALL_TIME.fromMs,
        untilMs: to ? to.getTime() + 1 : ALL_TIME.untilMs,
      };
      const timeline: Timeline = { list: (...args) => listSlots(db, ...args), count: (whole) => countSlots(db, whole) };
      const times = await pageOfTimes(timeline, span, info.slotMinutes * MINUTE_MS, page);
      return { ...times, nodes: times.nodes.map((slotMs) => ({ slotMs })) };
    },
    day: (_, { date }) => ({ date }),
    days: async (_, { from, to, ...page }, { archive: { db } }) => {
      checkRange(from, to);
      const span = {
        fromMs: from ? midnightMs(from) : ALL_TIME.fromMs,
        untilMs: to ? midnightMs(to) + DAY_MS : ALL_TIME.untilMs,
      };
      const timeline: Timeline = {
        list: async (...args) => (await listDays(db, ...args)).map((day) => midnightMs(day.date)),
        count: (whole) => countDays(db, whole),
      };
      const times = await pageOfTimes(timeline, span, DAY_MS, page);
      return { ...times, nodes: times.nodes.map((timeMs) => ({ date: dateOf(timeMs) })) };
    },
  },
  Frame: {
    ...periodFields,
    provenance: (frame) => ({ slots: slotsOf(frame), otherHashes: [] }),
    time: ({ slotMs }) => new Date(slotMs),
    radars: async (frame, _, context) => {
      const scans = await findScans(context.archive.db, slotsOf(frame));
      return (await context.radars()).filter(({ id }) => scans.some((scan) => scan.radarId === id));
    },
    isotherms: ({ slotMs }, position, { run }) => run("frameIsotherms", slotMs, checkPosition(position)),
    echoTopIsLowerBound: ({ slotMs }, position, { run }) => run("echoTopIsLowerBound", slotMs, checkPosition(position)),
  },
  Day: {
    ...periodFields,
    coverage: ({ date }, { product }, context) => context.dayCoverage(date, productNamed(product).field),
    observation: async ({ date }, { product }, context) =>
      observationOf(await context.dayCoverage(date, productNamed(product).field)),
    provenance: async (day, _, { archive }) => {
      const districts = await districtsOn(archive, day.date);
      return { slots: slotsOf(day), otherHashes: districts.map((district) => district.sha256) };
    },
    freezingLevelM: ({ date }, _, context) => context.freezingLevelM(date),
  },
};
