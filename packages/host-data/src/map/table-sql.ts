import type { Transaction } from "@keyfold/db";
import { type SQL, sql, type SQLWrapper } from "drizzle-orm";
import type { UserTable } from "./registry";
import { anyOf, listOf } from "./row-sql";

export function tableSql({ schema, table }: { schema: string; table: string }): SQL {
  return sql`${sql.identifier(schema)}.${sql.identifier(table)}`;
}

/** From here on, a policy that would hide rows from Keyfold is an error, rather than work that misses them. */
export async function refuseHiddenRows(tx: Transaction): Promise<void> {
  await tx.execute(sql`set local row_security = off`);
}

/** An account's id, or a column that holds one, in the type of the table's user column, so that its index serves. */
function userIdSql(table: UserTable, userId: string | SQLWrapper): SQL {
  const { baseType } = table.columns.find(({ name }) => name === table.userColumn) ?? {};
  return baseType === "uuid" ? sql`${userId}::uuid` : sql`${userId}::text`;
}

/** Matches an account's rows, in a query that names the table by `alias` or, without one, by `tableSql`. */
export function ownedBy(table: UserTable, userId: string | SQLWrapper, alias?: string): SQL {
  const source = alias ? sql.identifier(alias) : tableSql(table);
  return sql`${source}.${sql.identifier(table.userColumn)} = ${userIdSql(table, userId)}`;
}

/** Matches the rows of any of these accounts, in a query that reads one table. */
export function ownedByAny(table: UserTable, userIds: string[]): SQL {
  const ids = userIds.map((userId) => userIdSql(table, userId));
  return sql`${sql.identifier(table.userColumn)} in (${listOf(ids)})`;
}

/** True when the account has a row in a host table that is not marked `disposable`. */
export function ownsHostData(tables: UserTable[], userId: string | SQLWrapper): SQL<boolean> {
  const checks = tables
    .filter(({ own, disposable }) => !own && !disposable)
    .map(
      (table) =>
        sql`exists (select from ${tableSql(table)} as owned where ${ownedBy(table, userId, "owned")})`,
    );
  return sql`${anyOf(checks)}`;
}
