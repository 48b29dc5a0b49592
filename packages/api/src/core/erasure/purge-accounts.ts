import type { User } from "@keyfold/db";
import { forgetMentionsInAudit } from "../audit/forget-mentions";
import { forgetUserInAudit } from "../audit/forget-user";
import type { Change } from "../change";
import { forgetAddresses } from "./forget-addresses";
import { forgetMentionsInBreaches } from "./forget-in-breaches";
import { removeAccounts } from "./remove-accounts";

/**
 * Leaves nothing of a person: their accounts, what names their addresses, and their ids in the audit log. The caller
 * holds the addresses and the accounts locked, and must write no audit row with their ids afterwards.
 */
export async function purgeAccounts(
  change: Change,
  accounts: Pick<User, "id" | "email" | "displayName">[],
): Promise<{ rowsDeleted: number; emptied: number }> {
  for (const { id } of accounts) await forgetUserInAudit(change, id);
  const mentions = accounts.flatMap(({ email, displayName }) => [email, displayName]);
  await forgetMentionsInAudit(change, mentions);
  await forgetMentionsInBreaches(change, mentions);
  const removed = await removeAccounts(
    change,
    accounts.map(({ id }) => id),
  );
  await forgetAddresses(
    change,
    accounts.map(({ email }) => email),
  );
  return removed;
}
