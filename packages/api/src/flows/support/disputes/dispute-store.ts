import { type Dispute, disputes, emailChanges, type Executor, type User, users } from "@keyfold/db";
import { and, asc, eq, inArray, or } from "drizzle-orm";
import type { Change } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { isUndoable } from "../../../identity/accounts/reserved-addresses";
import { unlessTombstone } from "../../../identity/accounts/tombstone-address";
import { changedSince } from "./last-sign-in";

export async function loadDispute(executor: Executor, disputeId: string): Promise<Dispute> {
  const [dispute] = await executor.select().from(disputes).where(eq(disputes.id, disputeId));
  if (!dispute) throw new KeyfoldError("not_found", { message: "There is no such dispute." });
  return dispute;
}

/** In the order of their ids, as a merge locks them. */
export function lockAccounts({ tx }: Change, userIds: string[]): Promise<User[]> {
  return tx.select().from(users).where(inArray(users.id, userIds)).orderBy(asc(users.id)).for("update");
}

/** The present address, each one that the account has had since the sign-in, and any that is still reserved. */
export async function involvedAddresses({ tx, now }: Change, dispute: Dispute): Promise<string[]> {
  const accountIds = [dispute.userId, dispute.claimedUserId];
  const present = await tx.select({ email: users.email }).from(users).where(inArray(users.id, accountIds));
  const former = await tx
    .select({ email: emailChanges.previousEmail })
    .from(emailChanges)
    .where(and(eq(emailChanges.userId, dispute.claimedUserId), or(changedSince(dispute), isUndoable(now))));
  return [...new Set([...present, ...former].flatMap(({ email }) => unlessTombstone(email) ?? []))];
}
