import type { Executor } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import type { TableShape } from "./read-catalogue";
import { listOf } from "./row-sql";
import { tableSql } from "./table-sql";

/** A query that counts the matching rows, where the table is named `t`. */
export const counting = (shape: TableShape, matching: SQL): SQL =>
  sql`select count(*) from ${tableSql(shape)} t where ${matching}`;

/** Runs queries of one number each as one statement. They may read the named queries in `given`. */
export async function readCounts(executor: Executor, queries: SQL[], given: SQL[] = []): Promise<number[]> {
  const [result] = await executor.execute<{ counts: number[] }>(sql`
    ${given.length > 0 ? sql`with ${listOf(given)}` : sql``}
    select to_json(array[${listOf(queries.map((query) => sql`(${query})`))}]::bigint[]) as counts`);
  return result?.counts ?? [];
}

export async function countRows(executor: Executor, shape: TableShape, matching: SQL): Promise<number> {
  const [rows = 0] = await readCounts(executor, [counting(shape, matching)]);
  return rows;
}
