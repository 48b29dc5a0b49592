import { disputes, emailChanges, type Merge, type MergeParty } from "@keyfold/db";
import { and, eq, gte, isNull } from "drizzle-orm";
import type { Change } from "../../base/change";
import { lockExistingUser } from "../accounts/lock-account";
import { passkeyReference } from "../passkeys/passkey-reference";
import { forgetRemovedPasskeys, listRemovedPasskeys } from "../passkeys/removed-passkeys";
import { releaseAccount, suspendForDispute } from "./dispute-suspension";
import { endUndoLinks } from "./email-changes";
import { dropPendingRecovery } from "./pending-recovery";

/** A dispute by one of the secondary's passkeys has held the primary shut, and now goes back with its account. */
async function returnDisputes(change: Change, { primaryUserId, secondaryUserId }: Merge): Promise<void> {
  const { tx } = change;
  const claiming = and(eq(disputes.claimedUserId, secondaryUserId), isNull(disputes.resolvedAt));
  const [dispute] = await tx.select().from(disputes).where(claiming);
  if (!dispute) return;
  const ownsSuspension = await suspendForDispute(
    change,
    await lockExistingUser(change, secondaryUserId),
    dispute.id,
  );
  await tx.update(disputes).set({ userId: secondaryUserId, ownsSuspension }).where(claiming);
  await releaseAccount(change, await lockExistingUser(change, primaryUserId), dispute);
}

/** After a reversal, nothing that the other holder had of the primary may dispute, undo or recover it. */
export async function followReversal(change: Change, merge: Merge, primary: MergeParty): Promise<void> {
  const mergedAt = merge.completedAt ?? merge.createdAt;
  const removed = await listRemovedPasskeys(change.tx, primary.userId);
  const wasItsOwn = (id: string) => primary.passkeys?.includes(passkeyReference(change.keyring, id));
  await forgetRemovedPasskeys(
    change,
    removed.filter(({ id, removedAt }) => removedAt >= mergedAt && !wasItsOwn(id)),
  );
  await endUndoLinks(change, primary.userId, gte(emailChanges.changedAt, mergedAt));
  await dropPendingRecovery(change, primary.userId, "reversal");
  await returnDisputes(change, merge);
}
