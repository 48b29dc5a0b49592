import type { Transaction } from "@keyfold/db";
import { type SQL, sql, type SQLWrapper } from "drizzle-orm";
import { findRows } from "./find-rows";
import { anyOf, tableSql } from "./row-sql";
import { sourcesOf, type UserTable } from "./user-table";

export { tableSql } from "./row-sql";

/** From here on, a policy that would hide rows from Keyfold is an error, rather than work that misses them. */
export async function refuseHiddenRows(tx: Transaction): Promise<void> {
  await tx.execute(sql`set local row_security = off`);
}

/** Matches an account's rows, in a query that names the table by `alias` or, without one, by `tableSql`. */
export function ownedBy(table: UserTable, userId: string | SQLWrapper, alias?: string): SQL {
  const source = alias ? sql.identifier(alias) : tableSql(table);
  return findRows(table, { userId }, (column) => sql`${source}.${sql.identifier(column)}`);
}

/** Whether its rows belong to whoever has an email address, and so outlast any one account. */
export function followsAddress(table: UserTable): boolean {
  const roots = [table, ...sourcesOf(table)].filter(({ finder }) => !("sources" in finder));
  return roots.every(({ finder }) => finder.by === "email");
}

/** True when the account has a row in a host table that is not marked `disposable`. Its app user alone is none. */
export function ownsHostData(tables: UserTable[], userId: string | SQLWrapper): SQL<boolean> {
  const checks = tables
    .filter((table) => !table.own && !table.disposable && !table.appUsers && !followsAddress(table))
    .map(
      (table) =>
        sql`exists (select from ${tableSql(table)} as owned where ${ownedBy(table, userId, "owned")})`,
    );
  return sql`${anyOf(checks)}`;
}
