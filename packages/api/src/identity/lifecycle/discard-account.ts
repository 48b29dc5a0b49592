import { databaseFailure, users } from "@keyfold/db";
import { and, eq, not, sql, TransactionRollbackError } from "drizzle-orm";
import type { Change } from "../../base/change";
import { deleteTogether, watchCascades } from "@keyfold/host-data/erase/guard-cascades";
import { removePasskeys } from "../passkeys/passkey-store";
import { customerRealm } from "../../base/realms";
import type { UserTable } from "@keyfold/host-data/map/registry";
import { followsAddress, ownedBy, ownsHostData } from "@keyfold/host-data/map/table-sql";

const foreignKeyRefusals = ["23503", "23001"];

/**
 * Deletes a locked account that was never used, with its disposable host rows. If it owns any other row, or a
 * foreign key holds on to one of those or cascades into one that matters, it changes nothing and returns false.
 */
export async function discardAccount(change: Change, tables: UserTable[], userId: string): Promise<boolean> {
  const unowning = and(eq(users.id, userId), not(ownsHostData(tables, userId)));
  if ((await change.tx.$count(users, unowning)) === 0) return false;

  const hostTables = tables.filter(({ own }) => !own);
  const valued = hostTables.filter(({ disposable }) => !disposable);
  // Anyone can start a sign-up with an email address, so rows that only the address finds are not this account's.
  const deletions = hostTables
    .filter((table) => table.disposable && !followsAddress(table))
    .map((table) => ({ table, matching: ownedBy(table, userId) }));
  const account = sql`delete from ${users} where ${eq(users.id, userId)}`;
  try {
    await change.tx.transaction(async (tx) => {
      await removePasskeys({ ...change, tx }, customerRealm, userId);
      const cascades = await watchCascades(tx, valued, () => deleteTogether(tx, deletions, [account]));
      if (cascades.length > 0) tx.rollback();
      await tx.execute(sql`set constraints all immediate`);
    });
    return true;
  } catch (error) {
    if (error instanceof TransactionRollbackError) return false;
    if (foreignKeyRefusals.includes(databaseFailure(error)?.code ?? "")) return false;
    throw error;
  }
}
