import { type User, users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import type { Change } from "../../base/change";
import { KeyfoldError } from "../../base/errors/keyfold-error";
import { holdsAddress } from "./tombstone-address";
import { takeLocks } from "../../base/queries/locks";
import type { Realm } from "../../base/realms";

// Locks are always taken in one order: the address, the account, then the rows that the account owns.

export async function lockUser({ tx }: Change, userId: string): Promise<User | undefined> {
  const [user] = await tx.select().from(users).where(eq(users.id, userId)).for("update");
  return user;
}

/** Keeps others from claiming or inviting these addresses, and leaves any accounts that hold them unlocked. */
export function reserveAddresses({ tx }: Change, emails: string[]): Promise<void> {
  return takeLocks(
    tx,
    emails.map((email) => `address:${email}`),
  );
}

/** Locks an address whether or not it has an account, and the account if it has one. */
export async function lockAddress(change: Change, email: string): Promise<User | undefined> {
  const { tx, keyring } = change;
  await reserveAddresses(change, [email]);
  const [user] = await tx.select().from(users).where(holdsAddress(keyring, email)).for("update");
  // A tombstone keeps only a hash of its address, and must still be answered there.
  return user && { ...user, email };
}

/** Returns whether the owner exists. */
export async function lockOwner({ tx }: Change, { owners }: Realm, ownerId: string): Promise<boolean> {
  const locked = await tx.select({ id: owners.id }).from(owners).where(eq(owners.id, ownerId)).for("update");
  return locked.length > 0;
}

export async function lockExistingUser(change: Change, userId: string): Promise<User> {
  const user = await lockUser(change, userId);
  if (!user) throw new KeyfoldError("not_found");
  return user;
}
