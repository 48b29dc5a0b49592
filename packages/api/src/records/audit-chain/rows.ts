import { auditLog, type Executor } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import type { Keyring } from "../../base/keys/keyring";

export const rowsPerBatch = 5000;

/** An audit row as the chain sees it. The id and the context stay text, so that no change is lost in parsing. */
export type StoredRow = {
  id: string;
  at: number;
  actorType: string;
  actorId: string | null;
  action: string;
  targetType: string | null;
  targetId: string | null;
  context: string;
  erasureSeal: string | null;
};

export const storedColumns: SQL = sql`
  id, date_part('epoch', at) * 1000 as at, actor_type as "actorType", actor_id as "actorId", action,
  target_type as "targetType", target_id as "targetId", context::text as context, erasure_seal as "erasureSeal"`;

/** The next rows in order of id: a batch's worth, unless told otherwise. */
export function readRows(executor: Executor, where: SQL, limit = rowsPerBatch): Promise<StoredRow[]> {
  return executor.execute<StoredRow>(
    sql`select ${storedColumns} from ${auditLog} where ${where} order by id limit ${limit}`,
  );
}

/** Keyed, so that a digest cannot confirm a guess at what erasure took out of a row. */
export function digestRow(keyring: Keyring, row: StoredRow): string {
  const { id, at, actorType, actorId, action, targetType, targetId, context } = row;
  const fields = [id, Math.round(at), actorType, actorId, action, targetType, targetId, context];
  return keyring.pseudonym("audit-row", JSON.stringify(fields));
}

function erasureSeal(keyring: Keyring, earlier: string[], digest: string): string {
  return [...earlier, keyring.pseudonym("audit-erasure", JSON.stringify([earlier, digest]))].join(" ");
}

/** The digests that a row may have been sealed under: its own, and any that erasure vouches it had before. */
export function lawfulDigests(keyring: Keyring, row: StoredRow): string[] {
  const digest = digestRow(keyring, row);
  if (row.erasureSeal === null) return [digest];
  const earlier = row.erasureSeal.split(" ").slice(0, -1);
  return row.erasureSeal === erasureSeal(keyring, earlier, digest) ? [...earlier, digest] : [digest];
}

/** Vouches for the step alone, so a row that was tampered with before it stays that way. */
export function sealErasure(keyring: Keyring, before: StoredRow, after: StoredRow): string {
  return erasureSeal(keyring, lawfulDigests(keyring, before), digestRow(keyring, after));
}
