import { actorTypes, type AuditRow, type Executor } from "@keyfold/db";
import { z } from "zod";
import type { Keyring } from "../../base/keys/keyring";
import { isoTime } from "../../base/schemas/outputs";
import { party, readDirectory } from "./parties";

/** An audit row as it is stored, and beside it the people that it names. */
export const namedAuditRow = z.object({
  id: z.number(),
  at: isoTime,
  action: z.string(),
  actorType: z.enum(actorTypes),
  actorId: z.string().nullable(),
  targetType: z.string().nullable(),
  targetId: z.string().nullable(),
  context: z.record(z.string(), z.unknown()),
  actor: party,
  target: party.nullable(),
  mentions: z.record(z.string(), party),
});

export type NamedAuditRow = z.input<typeof namedAuditRow>;

export async function nameAuditRows(
  db: Executor,
  keyring: Keyring,
  rows: AuditRow[],
): Promise<NamedAuditRow[]> {
  const values = rows.flatMap((row) => [row.actorId, row.targetId, ...Object.values(row.context)]);
  const directory = await readDirectory(db, keyring, values);
  return rows.map((row) => ({
    ...row,
    actor: directory.describe(row.actorType, row.actorId),
    target: row.targetType === null ? null : directory.describe(row.targetType, row.targetId),
    mentions: directory.mentions(row.context),
  }));
}
