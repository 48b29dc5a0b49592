import { type AuditContext, auditLog } from "@keyfold/db";
import type { Change } from "../change";
import type { Keyring } from "../keys/keyring";
import { eventFor } from "../webhooks/events";
import { queueEvent } from "../webhooks/queue-event";
import { pageOnCall } from "./page-on-call";

export interface Target {
  type: string;
  id: string;
}

export const userTarget = (id: string): Target => ({ type: "user", id });

/** For an address that has no account, and so no id. */
export const addressTarget = (keyring: Keyring, email: string): Target => ({
  type: "address",
  id: keyring.pseudonym("address", email),
});

/**
 * Writes the change's audit row, queues any webhook that follows from it, and returns the row's id. The context never
 * holds a secret, a name or an address.
 */
export async function audit(
  change: Change,
  action: string,
  target: Target | null,
  context: AuditContext = {},
): Promise<number> {
  const { tx, now, actor } = change;
  const [row] = await tx
    .insert(auditLog)
    .values({
      at: now,
      actorType: actor.type,
      actorId: actor.id,
      action,
      targetType: target?.type,
      targetId: target?.id,
      context,
    })
    .returning({ id: auditLog.id });
  if (!row) throw new Error("The audit row was not written");
  if (action.startsWith("breach.")) await pageOnCall(change, action, target?.id, context);
  const event = await eventFor({ tx, action, target, context });
  if (event) await queueEvent(change, event);
  return row.id;
}
