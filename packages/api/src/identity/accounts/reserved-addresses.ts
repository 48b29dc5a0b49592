import { emailChanges, type Executor, tokens, type User, users } from "@keyfold/db";
import { and, eq, type SQL, sql } from "drizzle-orm";
import type { Change } from "../../base/change";
import { isAmong } from "../../base/queries/bulk";
import { clockTime } from "../../base/queries/clock-time";
import { lockAddress, lockUser } from "./lock-account";

/** Matches the changes of address whose undo link still works. Each keeps the old address reserved. */
export function isUndoable(now: Date): SQL {
  return sql`exists (select from ${tokens} where ${tokens.id} = ${emailChanges.tokenId}
    and ${tokens.consumedAt} is null and ${tokens.revokedAt} is null and ${tokens.expiresAt} > ${clockTime(now)})`;
}

/** The accounts that have left these addresses and may yet return, by address. */
export async function findReservations(
  executor: Executor,
  emails: string[],
  now: Date,
): Promise<Map<string, User>> {
  const reserved = await executor
    .select({ email: emailChanges.previousEmail, user: users })
    .from(emailChanges)
    .innerJoin(users, eq(users.id, emailChanges.userId))
    .where(and(isAmong(emailChanges.previousEmail, emails), isUndoable(now)));
  return new Map(reserved.map(({ email, user }) => [email, user]));
}

/**
 * For whoever wants to take an address: as `lockAddress`, but an account that has it reserved counts as its holder.
 * Never send that account's links to the address, which it has left.
 */
export async function lockClaimant(change: Change, email: string): Promise<User | undefined> {
  const holder = await lockAddress(change, email);
  if (holder) return holder;
  const reserving = (await findReservations(change.tx, [email], change.now)).get(email);
  const user = reserving && (await lockUser(change, reserving.id));
  return user && { ...user, email };
}
