import { auditLog } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import type { Change } from "../../base/change";
import type { Keyring } from "../../base/keys/keyring";
import { rowsPerBatch, sealErasure, storedColumns, type StoredRow } from "./rows";
import { asAuditMaintenance } from "../audit/maintenance";

/** What stands in the log for an account that was erased. */
export const erasedUserId = (keyring: Keyring, userId: string): string =>
  keyring.pseudonym("user", userId.toLowerCase());

/** Each branch has an index. A merge's later rows may name only the merge, and are still about its two people. */
export function rowsAbout(userId: string): SQL {
  return sql`
    with mentions as (
      select id, target_type, target_id from ${auditLog}
      where keyfold.ids_in(context) @> array[${userId}::text] and action <> 'session.issue')
    select id from mentions
    union select id from ${auditLog} where actor_id = ${userId}
    union select id from ${auditLog} where target_id = ${userId}
    union select id from ${auditLog}
      where target_id = any(array(select target_id from mentions where target_type = 'merge'))
    order by id`;
}

/** Gives the matching rows a new context, and perhaps new ids, with a seal that vouches for the change. */
export async function rewriteRows(
  { tx, keyring }: Change,
  matching: SQL,
  newContext: SQL,
  newId: (id: string | null) => string | null = (id) => id,
): Promise<void> {
  const rows = await tx.execute<StoredRow & { forgetful: string }>(sql`
    select ${storedColumns}, (${newContext})::text as forgetful
    from ${auditLog} where ${matching} order by id for update`);

  const rewritten = rows.map((row) => {
    const forgotten = {
      ...row,
      actorId: newId(row.actorId),
      targetId: newId(row.targetId),
      context: row.forgetful,
    };
    const { id, actorId, targetId, context } = forgotten;
    return { id, actorId, targetId, context, erasureSeal: sealErasure(keyring, row, forgotten) };
  });
  await tx.execute(sql`
    update ${auditLog} as log
    set actor_id = next."actorId", target_id = next."targetId", context = next.context::jsonb, erasure_seal = next."erasureSeal"
    from json_to_recordset(${JSON.stringify(rewritten)}::json)
      as next (id bigint, "actorId" text, "targetId" text, context text, "erasureSeal" text)
    where log.id = next.id`);
}

function rewrite(change: Change, ids: string[], userId: string): Promise<void> {
  const standIn = erasedUserId(change.keyring, userId);
  // A refused sign-in's `reason` is the error's name, not anyone's words.
  const forgetful = sql`regexp_replace(context::text, ${userId}, ${standIn}, 'gi')::jsonb || (
    select coalesce(jsonb_object_agg(key, null::text), '{}') from unnest(array['reason', 'ticket']) as key
    where context ? key and action <> 'session.refused')`;
  const matching = sql`id = any(${`{${ids.join()}}`}::bigint[])`;
  return rewriteRows(change, matching, forgetful, (id) => (id === userId ? standIn : id));
}

/**
 * Replaces an account's id by `erasedUserId` all through the log, and blanks `reason` and `ticket` in the rows about
 * it. The chain stays valid. Call it after the change's own audit rows, or give those the stand-in.
 */
export async function forgetUserInAudit(change: Change, userId: string): Promise<void> {
  const id = userId.toLowerCase();
  const ids = (await change.tx.execute<{ id: string }>(rowsAbout(id))).map((row) => row.id);
  await asAuditMaintenance(change.tx, async () => {
    for (let start = 0; start < ids.length; start += rowsPerBatch)
      await rewrite(change, ids.slice(start, start + rowsPerBatch), id);
  });
}
