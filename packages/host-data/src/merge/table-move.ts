import { type SQL, sql } from "drizzle-orm";
import type { TableShape } from "../map/read-catalogue";
import { anyOf, asTypeOf, columnOf, type RowValues } from "../map/row-sql";

/** One table's user columns that pass from the secondary to the primary. One UPDATE changes them all. */
export interface TableMove {
  shape: TableShape;
  columns: string[];
  primaryId: string;
  secondaryId: string;
}

export function holds(shape: TableShape, alias: string, column: string, userId: string): SQL {
  return sql`${columnOf(alias, column)} = ${asTypeOf(shape, column, userId)}`;
}

export function isMoving({ shape, columns, secondaryId }: TableMove, alias: string): SQL {
  return anyOf(columns.map((column) => holds(shape, alias, column, secondaryId)));
}

export function valuesAfter({ shape, columns, primaryId, secondaryId }: TableMove, alias: string): RowValues {
  return (column) =>
    columns.includes(column)
      ? sql`case when ${holds(shape, alias, column, secondaryId)} then ${asTypeOf(shape, column, primaryId)} else ${columnOf(alias, column)} end`
      : columnOf(alias, column);
}
