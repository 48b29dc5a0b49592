import { getTableColumns, type SQL, sql } from "drizzle-orm";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";
import { byteaText } from "./prepared";

// Drizzle spends longer on each parameter than Postgres spends on its row. These send any number of values as one.

export const isAmong = (column: PgColumn, texts: string[]): SQL =>
  sql`${column} = any(array(select json_array_elements_text(${JSON.stringify(texts)}::json)))`;

const asJson = (value: unknown): unknown => (Buffer.isBuffer(value) ? byteaText(value) : value);

/** Inserts rows in their order. A column that none of them names gets its default, and one that only some name is null in the rest. */
export function insertRows<Table extends PgTable>(table: Table, rows: Table["$inferInsert"][]): SQL {
  const named = Object.entries(getTableColumns(table)).filter(([key]) => rows.some((row) => key in row));
  const names = sql.join(
    named.map(([, { name }]) => sql.identifier(name)),
    sql`, `,
  );
  const records = rows.map((row: Record<string, unknown>) => {
    const record: Record<string, unknown> = {};
    for (const [key, { name }] of named) record[name] = asJson(row[key]);
    return record;
  });
  return sql`insert into ${table} (${names})
    select ${names} from json_populate_recordset(null::${table}, ${JSON.stringify(records)}::json)`;
}
