import { unique } from "../collections.js";
import type { Db } from "./database.js";
import type { Prisma } from "./generated/client.js";
import { lockName } from "./locks.js";

export interface NewFile {
  sha256: string;
  name: string;
  kind: string;
  format: string;
  sizeBytes: number;
  notes: string[];
}

export interface SourceFile extends NewFile {
  /** For a model file: what its profiles still wait for. */
  lacking: string[];
}

/** True if the file is new. Until the transaction ends, no other takes in the same content. */
export async function recordFile(db: Db, file: NewFile): Promise<boolean> {
  const { sha256, name, notes } = file;
  await lockName(db, `file ${sha256}`);
  const known = await db.sourceFile.findUnique({ where: { sha256 }, select: { name: true } });
  if (known) await db.sourceFile.updateMany({ where: { sha256 }, data: { name: [name, known.name].sort()[0], notes } });
  else await db.sourceFile.createMany({ data: file });
  return !known;
}

export interface FileFilter {
  kind?: string;
  hashes?: readonly string[];
}

function fileWhere({ kind, hashes }: FileFilter): Prisma.SourceFileWhereInput {
  return { kind, sha256: hashes && { in: [...hashes] } };
}

/** In order of hash. */
export async function listFiles(db: Db, filter: FileFilter, limit?: number, afterHash?: string): Promise<SourceFile[]> {
  const rows = await db.sourceFile.findMany({
    where: { AND: [fileWhere(filter), { sha256: { gt: afterHash } }] },
    include: { modelParts: { select: { profile: { select: { lacking: true } } } } },
    orderBy: { sha256: "asc" },
    take: limit,
  });
  return rows.map(({ modelParts, ...file }) => ({
    ...file,
    sizeBytes: Number(file.sizeBytes),
    lacking: unique(modelParts.flatMap((part) => part.profile.lacking)).sort(),
  }));
}

export function countFiles(db: Db, filter: FileFilter = {}): Promise<number> {
  return db.sourceFile.count({ where: fileWhere(filter) });
}
