import { type MergeParty, mergeSides, tokens, type User, users } from "@keyfold/db";
import { and, eq, ne } from "drizzle-orm";
import { claimAddress } from "../../../identity/lifecycle/claim-address";
import { audit } from "../../../records/audit/audit";
import type { Change } from "../../../base/change";
import { removeExports } from "../../../identity/erasure/remove-accounts";
import { mailLink } from "../../../records/mail/queue-mail";
import { auditBothAccounts, mergeTarget } from "../../../identity/merges/merge-audit";
import { passkeyReference } from "../../../identity/passkeys/passkey-reference";
import { listPasskeys, removePasskeys } from "../../../identity/passkeys/passkey-store";
import { customerRealm } from "../../../base/realms";
import { revokeSessions } from "../../../identity/sessions/session-store";
import { issueToken, revokeTokens } from "../../../identity/tokens/token-store";
import { type LockedMerge, updateMerge } from "../merge-store";
import { tellBoth, tellNewAddress } from "../tell-holders";
import { refuseIfLaterStands } from "./later-merges";
import { restoreHostData } from "./restore-host-data";
import { followReversal } from "../../../identity/recovery/follow-reversal";

/**
 * Nobody knows which holder changed the address, and whoever has it can recover the account. So the old one returns,
 * unless it has become another account's.
 */
async function restoreAddress(change: Change, user: User, { email }: MergeParty): Promise<User> {
  if (user.email === email) return user;
  if (!(await claimAddress(change, user.id, email))) return user;
  await change.tx.update(users).set({ email }).where(eq(users.id, user.id));
  return { ...user, email };
}

/** Ends all that either holder could have gained since the merge, and returns how many passkeys that took. */
async function resetAccess(change: Change, user: User, party: MergeParty): Promise<number> {
  await revokeSessions(change, customerRealm, user.id);
  // That link works only with one of the account's passkeys, and is the one way to stop a purge.
  await revokeTokens(change, eq(tokens.userId, user.id), ne(tokens.purpose, "cancel_erasure"));

  const held = await listPasskeys(change.tx, customerRealm, user.id);
  const added = held.filter(({ id }) => !party.passkeys?.includes(passkeyReference(change.keyring, id)));
  for (const { id } of added) await removePasskeys(change, customerRealm, user.id, id);

  if (added.length === held.length && user.status === "active" && user.email === party.email) {
    const token = await issueToken(change, { purpose: "reset_link", userId: user.id, sentTo: user.email });
    await mailLink(change, "merge_reset_link", token);
  }
  return added.length;
}

/** All of the reversal's work, in the caller's one transaction. */
export async function separateAccounts(change: Change, locked: LockedMerge): Promise<void> {
  const { tx, now } = change;
  const { merge, parties, accounts } = locked;
  await refuseIfLaterStands(change, merge);
  const rows = await restoreHostData(change, locked);

  await tx
    .update(users)
    .set({ status: "active" })
    .where(and(eq(users.id, merge.secondaryUserId), eq(users.status, "merged")));
  const separated = {
    primary: await restoreAddress(change, accounts.primary, parties.primary),
    secondary: { ...accounts.secondary, status: "active" as const },
  };
  // An export made since the merge holds the other account's data too.
  await removeExports(change, [merge.primaryUserId]);
  await updateMerge(change, merge.id, { status: "reversed", reversalDueAt: null, endedAt: now });
  await tellBoth(change, "merge_reversed", locked);
  await tellNewAddress(change, "merge_reversed", locked);

  let passkeysRevoked = 0;
  for (const side of mergeSides) passkeysRevoked += await resetAccess(change, separated[side], parties[side]);
  await followReversal(change, merge, parties.primary);
  await auditBothAccounts(change, "user.merge_reversed", merge);
  await audit(change, "merge.reversal_completed", mergeTarget(merge.id), {
    ...rows,
    passkeysRevoked,
    addressChanged: accounts.primary.email !== parties.primary.email,
    addressRestored: accounts.primary.email !== separated.primary.email,
  });
}
