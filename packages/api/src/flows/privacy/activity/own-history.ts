import { auditLog } from "@keyfold/db";
import { and, eq, inArray, or, type SQL, sql } from "drizzle-orm";

// The audit log as its subject may see it. Who on the staff acted, and what they wrote, is not theirs.

export const doers = ["you", "support", "app", "system", "visitor"] as const;

export function concernsAccounts(userIds: string[]): SQL {
  return sql`${or(
    and(eq(auditLog.targetType, "user"), inArray(auditLog.targetId, userIds)),
    and(eq(auditLog.actorType, "customer"), inArray(auditLog.actorId, userIds)),
  )}`;
}

export function doneBy(userIds: string[]): SQL<(typeof doers)[number]> {
  return sql`(case
    when ${auditLog.actorType} = 'customer' and ${inArray(auditLog.actorId, userIds)} then 'you'
    when ${auditLog.actorType} in ('operator', 'cli') then 'support'
    when ${auditLog.actorType} = 'service' then 'app'
    when ${auditLog.actorType} = 'system' then 'system'
    else 'visitor' end)`;
}

/** Text passes only under a known key, so a new action cannot leak an id or a hash. A refusal's `reason` is a code. */
export const safeDetails: SQL<Record<string, string | number | boolean>> = sql`(
  select coalesce(jsonb_object_agg(key, value), '{}') from jsonb_each(${auditLog.context})
  where jsonb_typeof(value) in ('number', 'boolean')
    or (jsonb_typeof(value) = 'string' and (
      key in ('sessionId', 'requestId', 'door', 'until', 'problem', 'purgeAt', 'channel')
      or (key = 'reason' and ${auditLog.action} = 'session.refused'))))`;
