import { type Merge, merges } from "@keyfold/db";
import { and, eq, or, type SQL } from "drizzle-orm";
import { audit } from "../../records/audit/audit";
import { type Change, system } from "../../base/change";
import { queueJob } from "../../base/jobs";
import { actingOperator, mergeTarget } from "./merge-audit";

export const announceEndJob = "announce-merge-end";

/** What casts doubt on who holds an account, or closes it, in words that finish "One account …". */
export const interruptions = {
  recovery: "was recovered",
  access_reset: "had its access reset",
  passkeys_cleared: "had its passkeys cleared",
  address_change: "changed its address",
  suspension: "was suspended",
  erasure: "was closed for erasure",
  reversal: "is having an earlier merge reversed",
} as const;

export type Interruption = keyof typeof interruptions;

export function involving(userId: string): SQL | undefined {
  return or(eq(merges.primaryUserId, userId), eq(merges.secondaryUserId, userId));
}

/**
 * Ends a locked merge that is still `initiated`, and returns the audit row's id. A job tells the holders:
 * queuing their mail here would wait on the other account's row, which the caller may not have locked.
 */
export async function endMerge(
  change: Change,
  merge: Merge,
  status: "cancelled" | "expired",
  context: { reason: string; user?: string },
): Promise<number> {
  const { tx, now, actor } = change;
  await tx.update(merges).set({ status, endedAt: now, remindAt: null }).where(eq(merges.id, merge.id));
  await queueJob(tx, announceEndJob, { mergeId: merge.id }, now);
  return audit(change, `merge.${status}`, mergeTarget(merge.id), {
    by: actor.type,
    operator: actingOperator(change),
    ...context,
  });
}

/** Call it with the account locked. Once both have verified it is too late to cancel, so the engine fails instead. */
export async function cancelOpenMerge(change: Change, userId: string, reason: Interruption): Promise<void> {
  const [merge] = await change.tx
    .select()
    .from(merges)
    .where(and(involving(userId), eq(merges.open, true)))
    .for("update");
  if (!merge) return;

  const bySystem = { ...change, actor: system };
  if (merge.status === "initiated") {
    await endMerge(bySystem, merge, "cancelled", { reason, user: userId });
    return;
  }
  await change.tx.update(merges).set({ interruptedBy: reason }).where(eq(merges.id, merge.id));
  await audit(bySystem, "merge.interrupted", mergeTarget(merge.id), { reason, user: userId });
}
