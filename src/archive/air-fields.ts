import type { Candidate } from "../atmosphere/atmosphere.js";
import type { Isotherms } from "../atmosphere/model-isotherms.js";
import { decodeRecord, encodeRecord } from "../formats/storage/record.js";
import type { LatticeField } from "../geo/lattice.js";
import type { TimeSpan } from "../time.js";
import { type Db, within } from "./database.js";

interface ValuesByKind {
  ISOTHERMS: Isotherms;
  CLOUD_TOP: LatticeField;
}
type Kind = keyof ValuesByKind;

export interface AirField<Of extends Kind> extends Candidate {
  kind: Of;
  fileHashes: string[];
}

export async function saveAirField<Of extends Kind>(
  db: Db,
  field: AirField<Of>,
  values: ValuesByKind[Of],
): Promise<void> {
  const { validTimeMs, runTimeMs, ...plain } = field;
  await db.airField.deleteMany({ where: { id: field.id } });
  await db.airField.createMany({
    data: { ...plain, validTime: new Date(validTimeMs), runTime: new Date(runTimeMs), values: encodeRecord(values) },
  });
}

export async function findAirFields<Of extends Kind>(db: Db, kind: Of, validTimes: TimeSpan): Promise<AirField<Of>[]> {
  const rows = await db.airField.findMany({ where: { kind, validTime: within(validTimes) }, omit: { values: true } });
  return rows.map(({ validTime, runTime, ...plain }) => ({
    ...plain,
    kind,
    validTimeMs: validTime.getTime(),
    runTimeMs: runTime.getTime(),
  }));
}

export async function loadAirValues<Of extends Kind>(db: Db, { id }: AirField<Of>): Promise<ValuesByKind[Of]> {
  return decodeRecord((await db.airField.findUniqueOrThrow({ where: { id }, select: { values: true } })).values);
}
