import { auditLog, breachCustomers, breaches, invitations, type User } from "@keyfold/db";
import { sql } from "drizzle-orm";
import type { Change } from "../../base/change";
import { addressTarget } from "../../records/audit/audit";
import { forgetMentionsInAudit } from "../../records/audit-chain/forget-mentions";
import { rowsAbout } from "../../records/audit-chain/forget-user";
import { forgetMentionsInBreaches } from "./forget-in-breaches";

/** Strikes email addresses out of whatever operators wrote, about anyone. */
export async function forgetEmailMentions(change: Change, emails: string[]): Promise<void> {
  await forgetMentionsInAudit(change, emails);
  await forgetMentionsInBreaches(change, emails);
}

/**
 * Strikes a name out of what operators wrote about its bearer, and nowhere else: people choose their names, and could
 * choose a ticket number. Call it while the log still holds the account's id, and before its invitations are deleted.
 */
export async function forgetNameMentions(
  change: Change,
  { id, email, displayName }: Pick<User, "id" | "email" | "displayName">,
): Promise<void> {
  const theirRows = sql`${auditLog.id} in (
    select id from (${rowsAbout(id)}) as about
    union select id from ${auditLog} where target_id = any(array(
      select id::text from ${invitations} where email = ${email} or user_id = ${id}
      union all select ${addressTarget(change.keyring, email).id})))`;
  await forgetMentionsInAudit(change, [displayName], theirRows);

  const listsThem = sql`${breaches.scope} = 'listed' and ${breaches.id} in (
    select breach_id from ${breachCustomers} where user_id = ${id})`;
  await forgetMentionsInBreaches(change, [displayName], listsThem);
}
