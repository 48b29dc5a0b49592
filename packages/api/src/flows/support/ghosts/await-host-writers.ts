import { databaseFailure, type Transaction } from "@keyfold/db";
import { findRows } from "@keyfold/host-data/map/find-rows";
import { type ForeignKey, readForeignKeys } from "@keyfold/host-data/map/foreign-keys";
import { covers } from "@keyfold/host-data/map/read-catalogue";
import { nameOf, tableSql } from "@keyfold/host-data/map/row-sql";
import { findAppUsers, relationOf, type UserTable } from "@keyfold/host-data/map/user-table";
import { type SQL, sql } from "drizzle-orm";
import { KeyfoldError } from "../../../base/errors/keyfold-error";

const lockNotAvailable = "55P03";

/** Whether a row could become the account's while the account and its app user are locked. */
function isUnbound(table: UserTable, keys: ForeignKey[], appUsers: UserTable | undefined): boolean {
  if (table.own || table.disposable || table.appUsers || table.finder.by === "email") return false;
  // It needs a row of the account's in the other table first, which would itself make the account worth keeping.
  const sources = relationOf(table)?.sources;
  if (sources?.every((source) => !source.disposable && !source.appUsers)) return false;
  if (table.finder.by === "referencedBy") return false;
  return !keys.some(
    ({ child, parent, columns }) =>
      child.oid === table.oid &&
      columns.some((pair) => pair.child === table.userColumn) &&
      (nameOf(parent) === "keyfold.users" || (appUsers !== undefined && covers(appUsers, parent))),
  );
}

/**
 * An insert under a foreign key waits for the lock on the account's row or its app user's, and that lock for the
 * insert. A table with no such key has no row to meet at, so this waits for its writers and keeps new ones out until
 * the commit.
 */
export async function awaitHostWriters(tx: Transaction, tables: UserTable[], userId: string): Promise<void> {
  const [keys, appUsers] = [await readForeignKeys(tx), findAppUsers(tables)];
  const lock = (table: UserTable, statement: SQL): Promise<unknown> =>
    tx.execute(statement).catch((error: unknown) => {
      if (databaseFailure(error)?.code !== lockNotAvailable) throw error;
      throw new KeyfoldError("host_table_busy", { details: { table: table.name, retryAfterSeconds: 2 } });
    });

  // Behind a pooler, the default is not the limit that this transaction began with.
  const [before] = await tx.execute<{ wait: string }>(sql`select current_setting('lock_timeout') as wait`);
  // Shorter than Postgres's deadlock timeout, so that it is always Keyfold that gives way, never the host app.
  await tx.execute(sql`set local lock_timeout = '500ms'`);
  if (appUsers)
    await lock(
      appUsers,
      sql`select from ${tableSql(appUsers)} t where ${findRows(appUsers, { userId }, "t")} for update of t`,
    );
  for (const table of tables.filter((each) => isUnbound(each, keys, appUsers)))
    await lock(table, sql`lock table ${tableSql(table)} in share mode`);
  await tx.execute(sql`select set_config('lock_timeout', ${before?.wait}, true)`);
}
