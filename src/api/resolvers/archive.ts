import { countFiles, type FileFilter, listFiles, type SourceFile } from "../../archive/files.js";
import { assumedIsothermsUsed, methodsUsed, modelRunsMs, sourceHashes } from "../../archive/provenance.js";
import { hasStaleWork } from "../../archive/stale.js";
import { unique } from "../../collections.js";
import type { Archive } from "../../pipeline/archive.js";
import { boundsOf } from "../../render/layout.js";
import { dateOf, spanOfDays } from "../../time.js";
import type { FileKind, Resolvers } from "../generated/types.js";
import { afterKey, fetchCount, type Page, type PageArguments, toPage } from "../pagination.js";

const SHA256 = /^[0-9a-f]{64}$/;

export const archiveResolvers: Resolvers = {
  Query: {
    archive: (_, __, { archive }) => archive,
    radars: (_, __, context) => context.radars(),
    files: async (_, { kind, ...page }, { archive }) => {
      const filter = { kind: kind?.toLowerCase() };
      return pageOfFiles(archive, filter, await countFiles(archive.db, filter), page);
    },
  },
  Archive: {
    simulated: ({ info }) => info.simulated,
    slotMinutes: ({ info }) => info.slotMinutes,
    grid: ({ grid }) => ({ ...grid.layout, bounds: boundsOf(grid, grid.window) }),
  },
  SourceFile: {
    kind: ({ kind }) => kind.toUpperCase() as FileKind,
  },
  Provenance: {
    simulated: (_, __, { archive }) => archive.info.simulated,
    upToDate: async ({ slots }, _, { archive }) =>
      !(await hasStaleWork(archive.db, spanOfDays(dateOf(slots.fromMs), dateOf(slots.untilMs - 1)))),
    files: async ({ slots, otherHashes }, page, { archive }) => {
      const all = unique([...(await sourceHashes(archive.db, slots)), ...otherHashes]).sort();
      const after = afterKey(page, SHA256) ?? "";
      const hashes = all.filter((hash) => hash > after).slice(0, fetchCount(page));
      return pageOfFiles(archive, { hashes }, all.length, page);
    },
    modelRuns: async ({ slots }, _, { archive }) =>
      (await modelRunsMs(archive.db, slots)).map((runMs) => new Date(runMs)),
    assumedIsotherms: ({ slots }, _, { archive }) => assumedIsothermsUsed(archive.db, slots),
    methods: async ({ slots }, _, { archive }) =>
      (await methodsUsed(archive.db, slots)).map(({ version, settings }) => ({ version, ...settings })),
  },
};

async function pageOfFiles(
  { db }: Archive,
  filter: FileFilter,
  total: number,
  page: PageArguments,
): Promise<Page<SourceFile>> {
  return toPage(
    await listFiles(db, filter, fetchCount(page), afterKey(page, SHA256)),
    total,
    page,
    (file) => file.sha256,
  );
}
