import { type SQL, sql } from "drizzle-orm";
import { writeTableName } from "./table-name";
import type { TableShape } from "./read-catalogue";

export const nameOf = ({ schema, table }: TableShape): string => writeTableName(schema, table);

export function tableSql({ schema, table }: { schema: string; table: string }): SQL {
  return sql`${sql.identifier(schema)}.${sql.identifier(table)}`;
}

export const columnOf = (alias: string, name: string): SQL =>
  sql`${sql.identifier(alias)}.${sql.identifier(name)}`;

export const listOf = (parts: SQL[]): SQL => sql.join(parts, sql`, `);
export const allOf = (tests: SQL[]): SQL => sql`(${sql.join([sql`true`, ...tests], sql` and `)})`;
export const anyOf = (tests: SQL[]): SQL => sql`(${sql.join([sql`false`, ...tests], sql` or `)})`;

/** The type's name is the catalogue's own spelling, quoted where it needs to be. */
export function asTypeOf(shape: TableShape, column: string, value: SQL | string): SQL {
  const type = shape.columns.find(({ name }) => name === column)?.type ?? "text";
  return sql`(${value}::text)::${sql.raw(type)}`;
}

/** How to read a row's columns: as they are, or as they are about to be. */
export type RowValues = (column: string) => SQL;

export const valuesOf =
  (alias: string): RowValues =>
  (column) =>
    columnOf(alias, column);
