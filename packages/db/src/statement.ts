import type { SQL } from "drizzle-orm";
import { PgDialect } from "drizzle-orm/pg-core";
import type { Executor } from "./connection";

export type Statement<Values, Row> = (executor: Executor, values: Values) => Promise<Row[]>;

/**
 * Raw SQL with `sql.placeholder`s, built once and prepared on each connection. For hot paths that the query
 * builder cannot express; unlike a prepared builder query, it also runs inside any transaction.
 */
export function defineStatement<Values extends Record<string, unknown>, Row>(
  name: string,
  statement: SQL,
): Statement<Values, Row> {
  const query = new PgDialect().sqlToQuery(statement);
  return (executor, values) =>
    executor._.session
      .prepareQuery<{ execute: Row[]; all: unknown; values: unknown }>(query, undefined, name, false)
      .execute(values);
}
