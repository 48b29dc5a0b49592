import { type SQL, sql } from "drizzle-orm";
import { holdsAny } from "../../map/held-values";
import { requireColumn } from "../../map/read-catalogue";
import { allOf, type RowValues } from "../../map/row-sql";
import type { UserTable } from "../../map/user-table";
import { typed, whereSql } from "../../map/value-sql";
import { type Portion, within } from "./layout";

/** One column's change from one value to another, in every row that holds it. */
export interface Move extends Portion {
  column: string;
  from: string;
  to: string;
  /** Set where the column holds the secondary's id. Without it, a duplicate's dependents pass to its survivor. */
  declaration?: UserTable;
}

/** Whether a value of the column is the one that the move replaces. */
export function isReplaced({ table, column, from, declaration }: Move, value: SQL): SQL {
  if (declaration) return holdsAny(declaration, value, [from]);
  // A reversal writes `from` back, so an equal value in another spelling has no part in the move.
  return sql`(${value} = ${typed(requireColumn(table, column), from)} and ${value}::text collate "C" = ${from}::text)`;
}

export function matches(move: Move, row: RowValues): SQL {
  const { column, declaration } = move;
  const narrowed = declaration ? [whereSql(declaration, declaration.where, row)] : [];
  return allOf([isReplaced(move, row(column)), ...narrowed, within(move, row)]);
}
