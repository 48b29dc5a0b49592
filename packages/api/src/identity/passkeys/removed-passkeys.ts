import {
  disputes,
  emailChanges,
  type Executor,
  type Passkey,
  passkeys,
  type RemovalCause,
  type RemovedPasskey,
  removedPasskeys,
  retiredPasskeys,
  type User,
} from "@keyfold/db";
import { and, asc, eq, gt, inArray, lt, type SQL, sql } from "drizzle-orm";
import type { Change } from "../../base/change";
import { after, dayMs } from "../../base/durations";
import { clockTime } from "../../base/queries/clock-time";
import type { Services } from "../../base/services";
import { auditPosition } from "../../records/audit/audit-position";
import { openDisputesOf } from "../accounts/open-disputes";
import { isUndoable } from "../accounts/reserved-addresses";
import { readMergeArrivals } from "./held-since";
import { passkeyReference } from "./passkey-reference";
import { retirePasskeys } from "./retired-passkeys";

/** Matches the removed passkeys whose period has not ended. It cannot end while their account has an open dispute. */
export function isRecent(now: Date): SQL {
  const { ownerId, expiresAt } = removedPasskeys;
  const frozen = and(openDisputesOf(ownerId), lt(disputes.openedAt, expiresAt));
  return sql`(${gt(expiresAt, clockTime(now))} or exists (select from ${disputes} where ${frozen}))`;
}

export function isDormant(now: Date): SQL {
  return sql`(${removedPasskeys.dormant} and ${isRecent(now)})`;
}

export function listRemovedPasskeys(
  executor: Executor,
  userId: string,
  matching?: SQL,
): Promise<RemovedPasskey[]> {
  return executor
    .select()
    .from(removedPasskeys)
    .where(and(eq(removedPasskeys.ownerId, userId), matching))
    .orderBy(asc(removedPasskeys.createdAt), asc(removedPasskeys.id));
}

export async function findRemovedPasskey(
  executor: Executor,
  id: string,
  matching?: SQL,
): Promise<RemovedPasskey | undefined> {
  const [removed] = await executor
    .select()
    .from(removedPasskeys)
    .where(and(eq(removedPasskeys.id, id), matching));
  return removed;
}

export async function canUndoEmailChange(
  { db, clock, keyring }: Services,
  removed: RemovedPasskey,
): Promise<boolean> {
  const named = sql`${passkeyReference(keyring, removed.id)} = any(${emailChanges.passkeys})`;
  const usable = and(eq(emailChanges.userId, removed.ownerId), named, isUndoable(clock.now()));
  return (await db.$count(emailChanges, usable)) > 0;
}

/** Such a passkey was there before any takeover that is still open to dispute, so its holder is taken for the owner. */
async function keepsEstablishedPasskey(change: Change, userId: string, periodMs: number): Promise<boolean> {
  const kept = await change.tx.select().from(passkeys).where(eq(passkeys.ownerId, userId));
  const arrivalOf = await readMergeArrivals(change, userId);
  return kept.some((passkey) => after(arrivalOf(passkey) ?? passkey.createdAt, periodMs) <= change.now);
}

/**
 * Removes a locked customer's passkeys, or those that match, so that a dispute or an undo can still bring them back.
 * It leaves their sessions to the caller.
 */
export async function setPasskeysAside(
  change: Change,
  user: User,
  removedBy: RemovalCause,
  matching?: SQL,
): Promise<Passkey[]> {
  const { tx, now, config } = change;
  const removed = await tx
    .delete(passkeys)
    .where(and(eq(passkeys.ownerId, user.id), matching))
    .returning();
  await retirePasskeys(change, removed);
  // Anyone can make a passkey for an address that is not verified, and must not be able to freeze its owner's account.
  if (removed.length === 0 || !user.emailVerifiedAt) return removed;

  const periodMs = config.retention.dormantPasskeyDays * dayMs;
  const expiresAt = after(now, periodMs);
  const removal = { removedAt: now, removedBy, auditPosition, expiresAt, dormant: removedBy === "undo" };
  await tx.insert(removedPasskeys).values(removed.map((passkey) => ({ ...passkey, ...removal })));
  // The earlier removals count too. Otherwise, of old passkeys removed one by one, only the last could dispute.
  if (!(await keepsEstablishedPasskey(change, user.id, periodMs))) {
    await tx
      .update(removedPasskeys)
      .set({ dormant: true })
      .where(and(eq(removedPasskeys.ownerId, user.id), isRecent(now)));
  }
  return removed;
}

/** Ends removed passkeys for good: they can neither dispute nor undo. */
export async function forgetRemovedPasskeys({ tx }: Change, removed: { id: string }[]): Promise<void> {
  const ids = removed.map(({ id }) => id);
  await tx.delete(removedPasskeys).where(inArray(removedPasskeys.id, ids));
}

export async function bringPasskeysBack(change: Change, removed: RemovedPasskey[]): Promise<void> {
  if (removed.length === 0) return;
  await change.tx.insert(passkeys).values(removed);
  await forgetRemovedPasskeys(change, removed);
  // Or a replay after a restore would remove them again.
  const references = removed.map(({ id }) => passkeyReference(change.keyring, id));
  await change.tx.delete(retiredPasskeys).where(inArray(retiredPasskeys.idHash, references));
}
