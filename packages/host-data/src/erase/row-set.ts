import type { Transaction } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import { allOf, anyOf, columnOf, listOf, tableSql } from "../map/row-sql";
import type { UserTable } from "../map/user-table";

/**
 * The rows of one table that an erasure has found, kept in a temporary table so that the server's memory stays flat.
 * Each entry has the row's key and a flag for each declaration that found it. Queries name the table `t`, and the
 * entry `entry`.
 */
export class RowSet {
  readonly table: UserTable;
  readonly entries: SQL;
  /** The primary key. A table with none is known by physical address, which the row's lock holds still. */
  readonly key: string[];
  readonly byAddress: boolean;
  /** The declarations that have found any row. Until one has, there is no temporary table. */
  readonly found = new Set<UserTable>();

  constructor(readonly declarations: [UserTable, ...UserTable[]]) {
    [this.table] = declarations;
    this.entries = sql`pg_temp.${sql.identifier(`keyfold rows ${this.table.oid}`)}`;
    this.byAddress = this.table.primaryKey.length === 0 || this.table.layout === "inherited";
    this.key = this.byAddress ? ["tableoid", "ctid"] : this.table.primaryKey;
  }

  get keyNames(): string[] {
    return this.key.map((_, place) => `key ${place}`);
  }

  /** The row's key, under the names that an entry gives it. */
  selectKey(alias = "t"): SQL {
    return listOf(
      this.key.map((name, place) => sql`${columnOf(alias, name)} as ${sql.identifier(`key ${place}`)}`),
    );
  }

  flagName(declaration: UserTable): string {
    return `found ${this.declarations.indexOf(declaration)}`;
  }

  async create(tx: Transaction): Promise<void> {
    const flags = [...this.declarations.map((each) => this.flagName(each)), "held", "shared"];
    await tx.execute(sql`create temporary table ${this.entries} on commit drop as
      select ${this.selectKey()}, ${listOf(flags.map((name) => sql`false as ${sql.identifier(name)}`))}
      from ${tableSql(this.table)} t with no data`);
  }

  /** Whether the entry is that of the row. */
  isEntryOf(row = "t", entry = "entry"): SQL {
    return allOf(
      this.key.map((name, place) => sql`${columnOf(row, name)} = ${columnOf(entry, `key ${place}`)}`),
    );
  }

  /** For a FROM clause: the rows that are still there, each with its entry. */
  get rows(): SQL {
    return sql`${tableSql(this.table)} t join ${this.entries} entry on ${this.isEntryOf()}`;
  }

  has(test: (declaration: UserTable) => boolean): boolean {
    return [...this.found].some(test);
  }

  /** Whether any declaration that passes the test found the entry's row. */
  foundBy(test: (declaration: UserTable) => boolean, entry = "entry"): SQL {
    return anyOf([...this.found].filter(test).map((each) => columnOf(entry, this.flagName(each))));
  }

  /** A row to delete: `keep` wins over `delete`, and so does a surviving row that needs it (see `holdRows`). */
  isDoomed(entry = "entry"): SQL {
    const stays = [this.foundBy(keeps, entry), columnOf(entry, "held"), columnOf(entry, "shared")];
    return sql`(${this.foundBy(deletes, entry)} and not ${anyOf(stays)})`;
  }
}

export const deletes = ({ erase }: UserTable): boolean => erase === "delete";
/** Whether it deletes rows that the person's point at, and that others' may too. A row that stands for the person is not one. */
export const isPointedAt = (table: UserTable): boolean =>
  deletes(table) && table.finder.by === "referencedBy" && !table.keepsBothRows;
export const keeps = ({ erase }: UserTable): boolean => erase === "keep";

export async function exists(tx: Transaction, rows: SQL): Promise<boolean> {
  return (await tx.execute(sql`select 1 from ${rows} limit 1`)).length > 0;
}

export async function count(tx: Transaction, rows: SQL): Promise<number> {
  const [counted] = await tx.execute<{ rows: number }>(sql`select count(*)::float8 as rows from ${rows}`);
  return counted?.rows ?? 0;
}
