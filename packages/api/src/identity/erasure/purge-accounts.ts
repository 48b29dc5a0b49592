import type { User } from "@keyfold/db";
import { forgetUserInAudit } from "../../records/audit-chain/forget-user";
import type { Change } from "../../base/change";
import { unlessTombstone } from "../accounts/tombstone-address";
import { forgetAddresses } from "./forget-addresses";
import { forgetEmailMentions, forgetNameMentions } from "./forget-mentions";
import { listFormerAddresses } from "./former-addresses";
import { queueAnalysis } from "./analyse-purged";
import type { SideEffect } from "@keyfold/host-data/erase/side-effects";
import { removeAccounts } from "./remove-accounts";

/**
 * Leaves nothing of a person: their accounts, what names their addresses, and their ids in the audit log. The caller
 * holds the addresses and the accounts locked, and must write no audit row with their ids afterwards.
 */
export async function purgeAccounts(
  change: Change,
  accounts: Pick<User, "id" | "email" | "displayName">[],
): Promise<SideEffect[]> {
  // A tombstone's name is a stand-in, and an operator may well have written the same words.
  const named = accounts.filter(({ email }) => unlessTombstone(email));
  const former = await listFormerAddresses(
    change,
    accounts.map(({ id }) => id),
  );
  await forgetEmailMentions(change, [...named.map(({ email }) => email), ...former]);
  for (const account of named) await forgetNameMentions(change, account);
  for (const { id } of accounts) await forgetUserInAudit(change, id);
  const effects = await removeAccounts(
    change,
    accounts.map(({ id }) => id),
  );
  await forgetAddresses(change, [...accounts.map(({ email }) => email), ...former]);
  await queueAnalysis(change);
  return effects;
}
