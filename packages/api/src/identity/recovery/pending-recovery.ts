import { type Executor, pendingRecoveries, type PendingRecovery } from "@keyfold/db";
import { eq, lte, type SQL } from "drizzle-orm";
import { type Change, system } from "../../base/change";
import { clockTime } from "../../base/queries/clock-time";
import { audit, userTarget } from "../../records/audit/audit";
import { passkeyReference } from "../passkeys/passkey-reference";
import { retirePasskeys } from "../passkeys/retired-passkeys";

export const finishRecoveriesJob = "finish-recoveries";

export function hasWaited(now: Date): SQL {
  return lte(pendingRecoveries.dueAt, clockTime(now));
}

export async function findPendingRecovery(
  executor: Executor,
  userId: string,
): Promise<PendingRecovery | undefined> {
  const [pending] = await executor
    .select()
    .from(pendingRecoveries)
    .where(eq(pendingRecoveries.ownerId, userId));
  return pending;
}

/**
 * Ends a locked account's pending recovery, if it has one. Its passkey is gone for good, and never dormant.
 * Any `cause` but the owner is a side effect of another change, so Keyfold itself is the actor.
 */
export async function dropPendingRecovery(change: Change, userId: string, cause: string): Promise<void> {
  const [dropped] = await change.tx
    .delete(pendingRecoveries)
    .where(eq(pendingRecoveries.ownerId, userId))
    .returning();
  if (!dropped) return;
  await retirePasskeys(change, [dropped]);
  const actor = cause === "owner" ? change.actor : system;
  await audit({ ...change, actor }, "user.recovery_cancelled", userTarget(userId), {
    cause,
    passkey: passkeyReference(change.keyring, dropped.id),
  });
}
