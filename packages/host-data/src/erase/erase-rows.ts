import type { Transaction } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import { anyOf, listOf } from "../map/row-sql";
import { ownedBy, tableSql } from "../map/table-sql";
import type { UserTable } from "../map/user-table";
import { deleteTogether } from "./guard-cascades";

/**
 * Deletes or detaches the accounts' rows in Keyfold's own tables. Those have no triggers, so one statement does it.
 * The host app's tables need `erasePeople`.
 */
export async function eraseRows(tx: Transaction, ownTables: UserTable[], userIds: string[]): Promise<void> {
  const theirs = (table: UserTable): SQL => anyOf(userIds.map((userId) => ownedBy(table, userId)));
  const deletions = ownTables
    .filter(({ erase }) => erase === "delete")
    .map((table) => ({ table, matching: theirs(table) }));
  const detachments = ownTables
    .filter(({ erase }) => erase === "detach")
    .map((table) => {
      const nulled = [table.userColumn, ...table.scrub].map((name) => sql`${sql.identifier(name)} = null`);
      return sql`update ${tableSql(table)} set ${listOf(nulled)} where ${theirs(table)}`;
    });
  await deleteTogether(tx, deletions, detachments);
}
