import { type Executor, passkeys, pendingRecoveries, recoveryHolds, type User } from "@keyfold/db";
import { eq } from "drizzle-orm";
import type { Change } from "../../../base/change";
import type { Config } from "../../../base/config/config";
import { hourMs } from "../../../base/durations";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { queueJob } from "../../../base/jobs";
import { restrictionEnd } from "../../../identity/accounts/restriction";
import { cancelOpenMerge } from "../../../identity/merges/end-merge";
import { passkeyReference } from "../../../identity/passkeys/passkey-reference";
import { findPendingRecovery, finishRecoveriesJob } from "../../../identity/recovery/pending-recovery";
import { audit, userTarget } from "../../../records/audit/audit";
import { notifyOwner } from "../../../records/mail/queue-mail";
import type { Recovered, Recovery } from "./take-effect";

const ownHoldHours = 72;

export interface Hold {
  /** Whether the account has a waiting period of its own. */
  enabled: boolean;
  /** How long a recovery of it would wait. */
  hours: number;
  /** How long it would wait with its own period off, and on. */
  minimumHours: number;
  enabledHours: number;
}

export async function readHold(executor: Executor, { recovery }: Config, userId: string): Promise<Hold> {
  const enabled = (await executor.$count(recoveryHolds, eq(recoveryHolds.userId, userId))) > 0;
  const [minimumHours, enabledHours] = [recovery.holdHours, Math.max(recovery.holdHours, ownHoldHours)];
  return { enabled, hours: enabled ? enabledHours : minimumHours, minimumHours, enabledHours };
}

/** The wait is for an owner who could cancel, so it needs a passkey that can sign in. */
export async function waitingTimeMs({ tx, config }: Change, user: User): Promise<number> {
  if (!user.emailVerifiedAt || (await tx.$count(passkeys, eq(passkeys.ownerId, user.id))) === 0) return 0;
  return Math.round((await readHold(tx, config, user.id)).hours * hourMs);
}

/** A second recovery neither replaces nor delays a pending one, even if the waiting period was turned off since. */
export async function refuseSecondRecovery(executor: Executor, userId: string): Promise<void> {
  const pending = await findPendingRecovery(executor, userId);
  if (pending)
    throw new KeyfoldError("recovery_pending", { details: { until: pending.dueAt.toISOString() } });
}

/** Keeps the new passkey apart until the recovery is due. Nothing else about the locked account changes meanwhile. */
export async function holdRecovery(change: Change, user: User, recovery: Recovery): Promise<Recovered> {
  const { passkey, method, tokenId, dueAt } = recovery;
  await change.tx.insert(pendingRecoveries).values({ ...passkey, method, tokenId, dueAt });
  await queueJob(change.tx, finishRecoveriesJob, {}, dueAt);
  await cancelOpenMerge(change, user.id, "recovery");
  const until = dueAt.toISOString();
  await notifyOwner(change, "recovery_pending", user, { until, byCode: method === "code" });
  await audit(change, "user.recovery_pending", userTarget(user.id), {
    tokenId,
    method,
    until,
    passkey: passkeyReference(change.keyring, passkey.id),
  });
  return { restrictedUntil: restrictionEnd(change.config, dueAt), needsEmailVerification: false };
}
