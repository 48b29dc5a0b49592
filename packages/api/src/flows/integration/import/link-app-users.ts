import { users } from "@keyfold/db";
import { requireColumn } from "@keyfold/host-data/map/read-catalogue";
import { columnOf, tableSql } from "@keyfold/host-data/map/row-sql";
import type { AppUsers } from "@keyfold/host-data/map/host-settings";
import type { UserTable } from "@keyfold/host-data/map/user-table";
import { typed, typedOrNull } from "@keyfold/host-data/map/value-sql";
import { type SQL, sql } from "drizzle-orm";
import type { Change } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { isOpen, type OpenRow, refuse, type Row } from "./check-row";

export type AppUserTable = UserTable & { appUsers: AppUsers };

/** What ties a batch to the rows that it was read from, in the batch's own transaction. */
export interface Linker {
  /** Settles the rows that have an account already. */
  before(change: Change, rows: OpenRow[]): Promise<void>;
  after(change: Change, rows: Row[], dryRun: boolean): Promise<void>;
}

const keyOf = ({ person }: Row): string => person?.externalId ?? "";

function askedRows(table: AppUserTable, rows: Row[]): { asked: SQL; isItsRow: SQL } {
  const pairs = rows.map((row) => ({ key: keyOf(row), account: row.userId }));
  const key = typed(requireColumn(table, table.userColumn), sql`asked.key`);
  return {
    asked: sql`json_to_recordset(${JSON.stringify(pairs)}::text::json) as asked (key text, account text)`,
    isItsRow: sql`${columnOf("t", table.userColumn)} = ${key}`,
  };
}

/** The account that each row is linked to now, by the row's key. */
async function readLinks({ tx }: Change, table: AppUserTable, rows: Row[]): Promise<Map<string, string>> {
  const { link } = table.appUsers;
  const { asked, isItsRow } = askedRows(table, rows);
  const held = sql`(${columnOf("t", typeof link === "object" ? link.column : table.userColumn)}::text)`;
  const asUuid = typedOrNull({ ...requireColumn(table, table.userColumn), baseType: "uuid" }, held);
  const linked = await tx.execute<{ key: string; id: string }>(sql`
    select asked.key, ${users.id} from ${asked} join ${tableSql(table)} t on ${isItsRow}
    join ${users} on ${link === "externalId" ? sql`${users.externalId} = asked.key` : sql`${users.id} = ${asUuid}`}`);
  return new Map(linked.map(({ key, id }) => [key, id]));
}

async function fillColumn({ tx }: Change, table: AppUserTable, column: string, rows: Row[]): Promise<void> {
  const { asked, isItsRow } = askedRows(table, rows);
  await tx.execute(sql`
    update ${tableSql(table)} t set ${sql.identifier(column)} = ${typed(requireColumn(table, column), sql`asked.account`)}
    from ${asked} where ${isItsRow}`);
}

export function linkTo(table: AppUserTable): Linker {
  const { link } = table.appUsers;
  return {
    async before(change, rows) {
      const linked = await readLinks(change, table, rows);
      for (const row of rows)
        if (linked.has(keyOf(row))) Object.assign(row, { outcome: "exists", userId: linked.get(keyOf(row)) });
    },

    async after(change, rows, dryRun) {
      const created = dryRun ? [] : rows.filter(isOpen);
      if (typeof link === "object" && created.length > 0)
        await fillColumn(change, table, link.column, created);
      const linked = await readLinks(
        change,
        table,
        rows.filter(({ userId }) => userId),
      );
      const isLinked = (row: Row): boolean => linked.get(keyOf(row)) === row.userId;
      if (!created.every(isLinked)) {
        const message = `${table.name} did not keep the link to a new account, perhaps because of a trigger. This batch was not imported.`;
        throw new KeyfoldError("invalid_input", { message });
      }
      for (const row of rows)
        if (row.outcome === "exists" && !isLinked(row))
          refuse(row, "email: an account has this email address, and is not linked to this row");
    },
  };
}
