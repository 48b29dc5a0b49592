import type { Executor } from "@keyfold/db";
import { sql } from "drizzle-orm";
import { readShapes, type TableShape } from "../tables/read-catalogue";

export type UniqueIndex = {
  /** Each key and the predicate as SQL over the table's columns, written by Postgres. */
  keys: string[];
  predicate: string | null;
  /** The keys that are plain columns. */
  columns: string[];
  nullsCollide: boolean;
};

export interface ForeignKey {
  name: string;
  child: TableShape;
  parentOid: number;
  columns: { child: string; parent: string }[];
  cascades: boolean;
}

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

export interface ForeignKeys {
  all: ForeignKey[];
  /** Every table at either end of one, by oid. */
  shapes: Map<number, TableShape>;
}

/** All in the database, declared or not, apart from those to `keyfold.users`, whose rows a merge leaves in place. */
export async function readForeignKeys(executor: Executor): Promise<ForeignKeys> {
  type Row = Omit<ForeignKey, "child"> & { childOid: number; ends: { schema: string; table: string }[] };
  const rows = await executor.execute<Row>(sql`
    select conname as name, conrelid as "childOid", confrelid as "parentOid", confdeltype = 'c' as cascades,
      (select json_agg(json_build_object('child', child.attname, 'parent', parent.attname))
        from unnest(conkey, confkey) as pair (child_number, parent_number)
        join pg_attribute child on child.attrelid = conrelid and child.attnum = child_number
        join pg_attribute parent on parent.attrelid = confrelid and parent.attnum = parent_number) as columns,
      (select json_agg(json_build_object('schema', nspname, 'table', relname))
        from pg_class c join pg_namespace n on n.oid = relnamespace where c.oid in (conrelid, confrelid)) as ends
    from pg_constraint where contype = 'f' and conparentid = 0 and confrelid <> 'keyfold.users'::regclass
    order by oid`);
  const found = await readShapes(
    executor,
    rows.flatMap(({ ends }) => ends),
  );
  const shapes = new Map(found.map((shape) => [shape.oid, shape]));
  const all = rows.flatMap(({ childOid, ends: _ends, ...key }) => {
    const child = shapes.get(childOid);
    return child ? [{ ...key, child }] : [];
  });
  return { all, shapes };
}
