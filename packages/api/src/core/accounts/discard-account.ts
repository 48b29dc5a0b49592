import { databaseFailure, users } from "@keyfold/db";
import { and, eq, not, sql } from "drizzle-orm";
import type { Change } from "../change";
import { removePasskeys } from "../passkeys/passkey-store";
import { customerRealm } from "../realms";
import type { UserTable } from "../tables/registry";
import { ownedBy, ownsHostData, tableSql } from "../tables/table-sql";

const foreignKeyRefusals = ["23503", "23001"];

/**
 * Deletes a locked account that was never used, with its disposable host rows. If it owns any other row, or a
 * foreign key holds on to one of those, it changes nothing and returns false.
 */
export async function discardAccount(change: Change, tables: UserTable[], userId: string): Promise<boolean> {
  const unowning = and(eq(users.id, userId), not(ownsHostData(tables, userId)));
  if ((await change.tx.$count(users, unowning)) === 0) return false;

  // In one statement, the foreign keys between these tables are checked only once all the rows are gone.
  const deletions = tables
    .filter(({ own, disposable }) => !own && disposable)
    .map(
      (table, index) =>
        sql`${sql.identifier(`disposed_${index}`)} as (delete from ${tableSql(table)} where ${ownedBy(table, userId)})`,
    );
  deletions.push(sql`account as (delete from ${users} where ${eq(users.id, userId)})`);
  try {
    await change.tx.transaction(async (tx) => {
      await removePasskeys({ ...change, tx }, customerRealm, userId);
      await tx.execute(sql`with ${sql.join(deletions, sql`, `)} select`);
      await tx.execute(sql`set constraints all immediate`);
    });
    return true;
  } catch (error) {
    if (foreignKeyRefusals.includes(databaseFailure(error)?.code ?? "")) return false;
    throw error;
  }
}
