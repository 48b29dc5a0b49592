import { pendingRecoveries } from "@keyfold/db";
import { and, eq, type SQL } from "drizzle-orm";
import { type Change, system, transact } from "../../../base/change";
import type { Job } from "../../../base/jobs";
import type { Context } from "../../../base/request/context";
import type { Services } from "../../../base/services";
import { lockUser } from "../../../identity/accounts/lock-account";
import { isOverdueRecovery } from "../../../identity/passkeys/assertion/explain-absence";
import { settleClocks } from "../../../identity/recovery/pause-clocks";
import {
  dropPendingRecovery,
  finishRecoveriesJob,
  hasWaited,
} from "../../../identity/recovery/pending-recovery";
import { takeEffect } from "./take-effect";

async function finishRecovery(change: Change, userId: string): Promise<void> {
  const { tx, now } = change;
  const user = await lockUser(change, userId);
  if (user?.status !== "active") return dropPendingRecovery(change, userId, "account_closed");
  // A cancellation holds the account's lock too, so exactly one of the two finds the row.
  const [due] = await tx
    .delete(pendingRecoveries)
    .where(and(eq(pendingRecoveries.ownerId, userId), hasWaited(now)))
    .returning();
  if (!due) return;
  const { method, tokenId, dueAt, ...passkey } = due;
  await takeEffect(change, user, {
    method,
    tokenId,
    dueAt,
    passkey: { ...passkey, createdAt: now, lastUsedAt: null },
  });
}

async function finishDue(services: Services, matching?: SQL): Promise<void> {
  await settleClocks(services);
  const due = await services.db
    .select({ userId: pendingRecoveries.ownerId })
    .from(pendingRecoveries)
    .where(and(hasWaited(services.clock.now()), matching));
  // One account's trouble must not keep the others waiting.
  const failures: unknown[] = [];
  for (const { userId } of due)
    await transact(services, system, (change) => finishRecovery(change, userId)).catch((error: unknown) =>
      failures.push(error),
    );
  if (failures.length > 0) throw failures[0];
}

/** Each pending recovery queues a run for its own time. The schedule covers a job that was lost or ran early. */
export const finishRecoveries: Job = {
  name: finishRecoveriesJob,
  schedule: "* * * * *",
  run: (services) => finishDue(services),
};

/** Lets a recovery's passkey in from the very moment that it is due, even if the worker is behind. */
export async function finishingRecovery<Result>(
  ctx: Context,
  passkeyId: string,
  signIn: () => Promise<Result>,
): Promise<Result> {
  try {
    return await signIn();
  } catch (error) {
    if (!isOverdueRecovery(error, ctx.clock.now())) throw error;
    await finishDue(ctx, eq(pendingRecoveries.id, passkeyId));
    return signIn();
  }
}
