import { type AuditContext, auditLog } from "@keyfold/db";
import { sql } from "drizzle-orm";
import type { Change } from "../../base/change";
import type { Keyring } from "../../base/keys/keyring";
import { insertRows } from "../../base/queries/bulk";
import type { Realm } from "../../base/realms";
import { eventFor } from "../webhooks/events";
import { queueEvents } from "../webhooks/queue-event";
import { pageOnCall } from "./page-on-call";

export interface Target {
  type: string;
  id: string;
}

export const userTarget = (id: string): Target => ({ type: "user", id });
export const operatorTarget = (id: string): Target => ({ type: "operator", id });
export const ownerTarget = ({ ownerType }: Realm, id: string): Target => ({ type: ownerType, id });

/** For an address that has no account, and so no id. */
export const addressTarget = (keyring: Keyring, email: string): Target => ({
  type: "address",
  id: keyring.pseudonym("address", email),
});

/** One action on many targets, in one statement, with any webhooks that follow from it. Returns the rows' ids. */
export async function auditEach(
  change: Change,
  action: string,
  entries: { target: Target | null; context: AuditContext }[],
): Promise<number[]> {
  if (entries.length === 0) return [];
  const { tx, now, actor } = change;
  const values = entries.map(({ target, context }) => ({
    at: now,
    actorType: actor.type,
    actorId: actor.id,
    action,
    targetType: target?.type,
    targetId: target?.id,
    context,
  }));
  const rows = await tx.execute<{ id: string }>(sql`${insertRows(auditLog, values)} returning id`);
  const events = [];
  for (const { target, context } of entries) {
    if (action.startsWith("breach.")) await pageOnCall(change, action, target?.id, context);
    const event = await eventFor({ tx, action, target, context });
    if (event) events.push(event);
  }
  await queueEvents(change, events);
  return rows.map(({ id }) => Number(id));
}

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
  const [id] = await auditEach(change, action, [{ target, context }]);
  if (id === undefined) throw new Error("The audit row was not written");
  return id;
}
