import { type Transaction, users } from "@keyfold/db";
import type { Person } from "@keyfold/host-data/map/held-values";
import { resolvePeople } from "@keyfold/host-data/map/resolve-people";
import type { UserTable } from "@keyfold/host-data/map/user-table";
import { inArray } from "drizzle-orm";
import type { Keyring } from "../keys/keyring";

/** What these accounts are called in the host app's tables, in the order given. One that is gone is left out. */
export async function readPeople(
  { tx, keyring }: { tx: Transaction; keyring: Keyring },
  tables: UserTable[],
  userIds: string[],
): Promise<Person[]> {
  const rows = await tx
    .select({ id: users.id, email: users.email })
    .from(users)
    .where(inArray(users.id, userIds));
  const accounts = userIds.flatMap((userId) => {
    const email = rows.find(({ id }) => id === userId)?.email;
    if (email === undefined) return [];
    // A tombstone keeps only a keyed hash of its address, and the host app's rows may still hold the address.
    const isTheirs = (candidate: string): boolean =>
      email.startsWith(keyring.pseudonym("tombstone", candidate));
    return { userId, email: email.endsWith("@merged.invalid") ? isTheirs : email };
  });
  return resolvePeople(tx, tables, accounts);
}
