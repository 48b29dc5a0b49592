import type { Executor } from "@keyfold/db";
import { sql } from "drizzle-orm";
import type { TableShape } from "../map/read-catalogue";

export type UniqueIndex = {
  /** Each key and the predicate as SQL over the table's columns, written by Postgres. */
  keys: string[];
  predicate: string | null;
  /** The keys that are plain columns. */
  columns: string[];
  nullsCollide: boolean;
};

export function readUniqueIndexes(executor: Executor, { oid }: TableShape): Promise<UniqueIndex[]> {
  return executor.execute<UniqueIndex>(sql`
    select pg_get_expr(indpred, indrelid) as predicate, indnullsnotdistinct as "nullsCollide",
      (select json_agg(pg_get_indexdef(indexrelid, n, false)) from generate_series(1, indnkeyatts) n) as keys,
      (select coalesce(json_agg(attname), '[]') from generate_series(1, indnkeyatts) n
        join pg_attribute on attrelid = indrelid and attnum = indkey[n - 1]) as columns
    from pg_index where indrelid = ${oid} and indisunique and indisready order by indexrelid`);
}

/** The check constraints that read any of the columns, as SQL. */
export async function readChecks(
  executor: Executor,
  { oid }: TableShape,
  columns: string[],
): Promise<string[]> {
  const checks = await executor.execute<{ test: string }>(sql`
    select pg_get_expr(conbin, conrelid) as test from pg_constraint
    where conrelid = ${oid} and contype = 'c' and exists (
      select from pg_attribute where attrelid = conrelid and attnum = any(conkey) and attname in ${columns})`);
  return checks.map(({ test }) => test);
}
