import type { Executor } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import { findColumn } from "../../map/read-catalogue";
import { allOf, listOf, type RowValues, valuesOf } from "../../map/row-sql";
import { type Table, within } from "./layout";

type Constraint = {
  name: string;
  /** Set where only a partition has it. */
  parts: number[] | null;
  /** The columns that it depends on, through generated ones too. */
  reads: string[];
};

export type Check = Constraint & { test: string };

/** A unique index or an exclusion constraint. Its keys and predicate are SQL over the table's columns, by Postgres. */
export type Index = Constraint & {
  keys: string[];
  predicate: string | null;
  /** The keys that are plain columns. */
  columns: string[];
  nullsCollide: boolean;
  deferrable: boolean;
  /** An exclusion constraint's operator for each key. */
  operators: string[] | null;
};

export interface Constraints {
  checks: Check[];
  indexes: Index[];
}

const treeOf = (oid: SQL): SQL => sql`(select ${oid} union select relid::oid from pg_partition_tree(${oid}))`;

const partsOf = (owner: SQL, { oid }: Table): SQL =>
  sql`case when ${owner} <> ${oid}::oid then (select json_agg(part::bigint) from ${treeOf(owner)} parts (part)) end`;

/** The names of the columns with these numbers, and of those that they are generated from. */
const namesOf = (owner: SQL, numbers: SQL): SQL => sql`(
  select coalesce(json_agg(attname), '[]') from pg_attribute where attrelid = ${owner} and (attnum = any(${numbers})
    or attnum in (select refobjsubid from pg_attrdef d, pg_depend
      where adrelid = ${owner} and adnum = any(${numbers}) and refobjid = ${owner}
        and (classid = 'pg_attrdef'::regclass and objid = d.oid
          or classid = 'pg_class'::regclass and objid = ${owner} and objsubid = adnum))))`;

export async function readConstraints(executor: Executor, table: Table): Promise<Constraints> {
  const tree = treeOf(sql`${table.oid}::oid`);
  const checks = await executor.execute<Check>(sql`
    select conname as name, pg_get_expr(conbin, conrelid) as test, ${partsOf(sql`conrelid`, table)} as parts,
      ${namesOf(sql`conrelid`, sql`conkey`)} as reads
    from pg_constraint where contype = 'c' and conrelid in ${tree} and (conrelid = ${table.oid}::oid or coninhcount = 0)
    order by oid`);
  const indexed = sql`indkey::int2[] || array(select refobjsubid::int2 from pg_depend
    where classid = 'pg_class'::regclass and objid = indexrelid and refobjid = indrelid)`;
  const indexes = await executor.execute<Index>(sql`
    select relname as name, pg_get_expr(indpred, indrelid) as predicate, indnullsnotdistinct as "nullsCollide",
      not indimmediate as deferrable, ${partsOf(sql`indrelid`, table)} as parts, ${namesOf(sql`indrelid`, indexed)} as reads,
      (select json_agg('(' || pg_get_indexdef(indexrelid, n, false) || ')' || coalesce((select ' collate ' || k.oid::regcollation
          from pg_collation k where k.oid = indcollation[n - 1] and collname <> 'default'), '') order by n)
        from generate_series(1, indnkeyatts) n) as keys,
      (select coalesce(json_agg(attname order by n), '[]') from generate_series(1, indnkeyatts) n
        join pg_attribute on attrelid = indrelid and attnum = indkey[n - 1]) as columns,
      (select json_agg(format('operator(%s.%s)', oprnamespace::regnamespace, oprname) order by n)
        from pg_constraint, unnest(conexclop) with ordinality as used (operator, n) join pg_operator o on o.oid = operator
        where conindid = indexrelid and conrelid = indrelid) as operators
    from pg_index join pg_class c on c.oid = indexrelid
    where indrelid in ${tree} and (indisunique or indisexclusion) and indisready and not relispartition
    order by indexrelid`);
  return { checks, indexes };
}

/** The columns that tell a row from every other, if the table has any. */
export function findKey(table: Table, { indexes }: Constraints): string[] | undefined {
  const unique = indexes
    .filter(({ keys, columns, predicate, parts }) => !predicate && !parts && keys.length === columns.length)
    .filter(({ operators }) => !operators)
    .map(({ columns }) => columns);
  const isRequired = (name: string): boolean => {
    const column = findColumn(table, name);
    return column !== undefined && column.notNull && !column.generated;
  };
  return [table.primaryKey, ...unique].find((key) => key.length > 0 && key.every(isRequired));
}

/**
 * A query for the rows of `source` that the index would hold, each with its `part`, `tid`, the `extra` values and
 * `key_0`, `key_1`…. The row is given the table's name, which the index's expressions may use.
 */
export function indexEntries(
  table: Table,
  index: Index,
  source: { from: SQL; row: RowValues; extra?: Record<string, SQL> },
): SQL {
  const { from, row } = source;
  const carried = Object.entries({ part: row("tableoid"), tid: row("ctid"), ...source.extra });
  const inner = (name: string): SQL => sql`${sql.identifier(`keyfold ${name}`)}`;
  const keys = index.keys.map((key) => sql.raw(`(${key})`));
  return sql`
    select ${listOf(carried.map(([name]) => sql`${inner(name)} as ${sql.identifier(name)}`))},
      ${listOf(keys.map((key, n) => sql`${key} as ${sql.raw(`key_${n}`)}`))}
    from (select ${listOf(carried.map(([name, value]) => sql`${value} as ${inner(name)}`))},
        ${listOf(table.columns.map(({ name }) => sql`${row(name)} as ${sql.identifier(name)}`))}
      from ${from}) as ${sql.identifier(table.table)}
    where ${sql.raw(index.predicate ?? "true")} and ${within(index, () => inner("part"))}
      ${index.nullsCollide ? sql`` : sql`and num_nulls(${listOf(keys)}) = 0`}`;
}

/** Whether the index would refuse to hold both of two entries. */
export function conflict(table: Table, index: Index, one: string, other: string): SQL {
  const isRequired = (key: string): boolean =>
    table.columns.some(({ name, notNull }) => notNull && [`(${name})`, `("${name}")`].includes(key));
  return allOf(
    index.keys.map((key, n) => {
      const [left, right] = [valuesOf(one)(`key_${n}`), valuesOf(other)(`key_${n}`)];
      // Arrays count nulls as equal, as IS NOT DISTINCT FROM does, and Postgres can join them by hashing.
      if (index.nullsCollide && !isRequired(key)) return sql`array[${left}] = array[${right}]`;
      return sql`${left} ${sql.raw(index.operators?.[n] ?? "=")} ${right}`;
    }),
  );
}
