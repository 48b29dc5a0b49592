import type { Transaction } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import { readSchema } from "../draft/read-schema";
import { findRows } from "../map/find-rows";
import { type ForeignKey, readForeignKeys } from "../map/foreign-keys";
import type { Person } from "../map/held-values";
import { covers, readShapes, type TableShape } from "../map/read-catalogue";
import { allOf, anyOf, columnOf, nameOf, valuesOf } from "../map/row-sql";
import { holdsId, namesPerson, type UserTable } from "../map/user-table";
import { whereSql } from "../map/value-sql";

/** What a rehearsal looks at. */
export interface Stage {
  /** The declarations. */
  tables: UserTable[];
  /** Every table of the app that Keyfold may read, declared or not. */
  shapes: TableShape[];
  /** Materialised views, which keep their own copy of a row until they are refreshed. */
  copies: TableShape[];
  /** Reading one of these would end the transaction or miss rows, so they are only named. */
  unreadable: string[];
  keys: ForeignKey[];
}

export async function readStage(tx: Transaction, tables: UserTable[]): Promise<Stage> {
  const stored = await tx.execute<{
    oid: number;
    schema: string;
    table: string;
    isCopy: boolean;
    isOpen: boolean;
  }>(sql`
    select c.oid, nspname as schema, relname as table, relkind = 'm' as "isCopy",
      has_schema_privilege(relnamespace, 'usage') and has_table_privilege(c.oid, 'select')
        and not row_security_active(c.oid) as "isOpen"
    from pg_class c join pg_namespace n on n.oid = relnamespace
    where relkind in ('r', 'p', 'm') and relispopulated`);
  const open = new Set(stored.filter(({ isOpen }) => isOpen).map(({ oid }) => oid));
  const isOpen = ({ oid }: TableShape): boolean => open.has(oid);
  const shapes = (await readSchema(tx)).filter(({ schema }) => schema !== "keyfold");
  const copies = await readShapes(
    tx,
    stored.filter(({ isCopy }) => isCopy),
    ["m"],
  );
  return {
    tables,
    shapes: shapes.filter(isOpen),
    copies: copies.filter(isOpen),
    unreadable: [...shapes, ...copies].filter((shape) => !isOpen(shape)).map(nameOf),
    keys: await readForeignKeys(tx),
  };
}

const owning = (tables: UserTable[], shape: TableShape): UserTable[] =>
  tables.filter((table) => table.owns && covers(table, shape));

/** Matches the rows of a table, named `t`, that some declaration says are these people's own. */
export const isTheirs = (tables: UserTable[], shape: TableShape, people: Person[]): SQL =>
  anyOf(owning(tables, shape).map((table) => findRows(table, people, "t")));

/**
 * Matches the rows, named `t`, that a declaration gives to someone else, though they may be these people's too: a
 * third person's comment on their post, or a message between the two.
 */
export function isAnothers(tables: UserTable[], shape: TableShape, people: Person[]): SQL {
  const naming = owning(tables, shape).filter(namesPerson);
  const namesAnother = (table: UserTable): SQL =>
    allOf([
      sql`${columnOf("t", table.userColumn)} is not null`,
      whereSql(table, table.where, valuesOf("t")),
      sql`${findRows(table, people, "t")} is not true`,
      // Beside their own id, an unknown email address is more likely an old one of theirs.
      ...(holdsId(table) ? [] : [sql`${isTheirs(naming, shape, people)} is not true`]),
    ]);
  return anyOf(naming.map(namesAnother));
}
