import { databaseFailure, type Executor } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import { requireColumn } from "../map/read-catalogue";
import { columnOf, tableSql } from "../map/row-sql";
import { typedOrNull } from "../map/value-sql";
import type { SchemaTable } from "./read-schema";

const insufficientPrivilege = "42501";

/** The draft reads only the start of a table, so that it is quick on any database. */
const firstRows = (table: SchemaTable, count: number): SQL =>
  sql`(select * from ${tableSql(table)} limit ${count})`;

/** A table that may not be read counts as empty. `doctor` reports the missing privilege. */
export async function sample(executor: Executor, query: SQL): Promise<string[]> {
  try {
    return (await executor.execute<{ text: string }>(query)).map(({ text }) => text);
  } catch (error) {
    if (databaseFailure(error)?.code === insufficientPrivilege) return [];
    throw error;
  }
}

export function sampleValues(executor: Executor, table: SchemaTable, column: string): Promise<string[]> {
  const value = columnOf("t", column);
  return sample(
    executor,
    sql`select distinct ${value}::text as text from ${firstRows(table, 100_000)} t
      where ${value} is not null order by 1 limit 50`,
  );
}

/** The share of a column's values that another table has as keys. Undefined if there are none to try. */
export async function shareFound(
  executor: Executor,
  {
    child,
    column,
    parent,
    references,
  }: Record<"child" | "parent", SchemaTable> & Record<"column" | "references", string>,
): Promise<number | undefined> {
  const key = typedOrNull(requireColumn(parent, references), sql`(held.value)`);
  const found = await sample(
    executor,
    sql`select exists (select from ${tableSql(parent)} p where ${columnOf("p", references)} = ${key})::text as text
      from (select distinct ${columnOf("t", column)}::text as value from ${firstRows(child, 1000)} t limit 100) held
      where held.value <> ''`,
  );
  return found.length > 0 ? found.filter((text) => text === "true").length / found.length : undefined;
}

const standIn = "^(deleted|ghost|placeholder|nobody|former|removed)([-_. ]?(user|account|member))?(@|$)";

/** The key of a row that stands in for people who have left, if the app has exactly one. */
export async function findPlaceholder(
  executor: Executor,
  users: SchemaTable,
  { key, names }: { key: string; names: string[] },
): Promise<string | undefined> {
  if (names.length === 0) return undefined;
  const tests = names.map((name) => sql`${columnOf("t", name)}::text ~* ${standIn}`);
  const keys = await sample(
    executor,
    sql`select ${columnOf("t", key)}::text as text from ${firstRows(users, 100_000)} t
      where ${sql.join(tests, sql` or `)} limit 2`,
  );
  return keys.length === 1 ? keys[0] : undefined;
}
