import { type User, users } from "@keyfold/db";
import { eq, inArray } from "drizzle-orm";
import type { Change } from "../../base/change";
import { absorbedUserIds } from "../../base/queries/merge-redirects";
import { lockAddress, lockUser } from "../accounts/lock-account";

/** The account with its address, and those that were merged into it. */
export async function lockPerson(change: Change, userId: string): Promise<User[]> {
  const { tx } = change;
  const [seen] = await tx.select({ email: users.email }).from(users).where(eq(users.id, userId));
  if (seen) await lockAddress(change, seen.email);
  // A reversal that this has waited for may have changed the address, and given an absorbed account back.
  const user = await lockUser(change, userId);
  const absorbed = inArray(users.id, await absorbedUserIds(tx, userId));
  return user ? [user, ...(await tx.select().from(users).where(absorbed).for("update"))] : [];
}
