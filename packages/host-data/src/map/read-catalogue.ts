import type { Executor } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";

export interface Column {
  name: string;
  /** As `format_type` spells it, such as `numeric(12,2)`. */
  type: string;
  /** The type's own name, or that of the type under a domain, such as `uuid` or `timestamptz`. */
  baseType: string;
  /** That type as SQL, with no length or domain, so that a cast to it neither cuts nor refuses a value. */
  bareType: string;
  notNull: boolean;
  /** Computed from other columns, so it takes no value on insert. */
  generated: boolean;
}

export type TableShape = {
  oid: number;
  schema: string;
  table: string;
  columns: Column[];
  primaryKey: string[];
  /** The tables that it is a partition of, or inherits from, nearest first. A query of those reads its rows too. */
  ancestors: number[];
  /** `inherited` if other tables inherit from it. Its keys do not bind their rows. */
  layout: "plain" | "partitioned" | "inherited";
  /** Whether a trigger runs before each row's change. */
  hasBeforeTriggers: boolean;
  /** Whether row-level security keeps rows of it from Keyfold. */
  filtered: boolean;
};

/** A foreign key to `keyfold.users`. */
type UserReference = {
  schema: string;
  table: string;
  column: string;
  /** False when it refers to another column, such as the address. */
  toId: boolean;
};

/** `TableShape.ancestors`, as JSON. */
export const ancestorsOf = (oid: SQL): SQL => sql`(
  with recursive above (oid, height) as (
    select inhparent, 1 from pg_inherits where inhrelid = ${oid}
    union all select inhparent, height + 1 from pg_inherits join above on inhrelid = above.oid)
  select coalesce(json_agg(above.oid::bigint order by height), '[]') from above)`;

export const findColumn = ({ columns }: TableShape, name: string): Column | undefined =>
  columns.find((column) => column.name === name);

/** For a column that a fitting declaration or a foreign key names. */
export function requireColumn(shape: TableShape, name: string): Column {
  const column = findColumn(shape, name);
  if (!column) throw new Error(`${shape.table} has no column "${name}"`);
  return column;
}

/** Whether a query of `outer` reads the rows of `inner`. */
export const covers = (outer: { oid: number }, inner: { oid: number; ancestors: number[] }): boolean =>
  outer.oid === inner.oid || inner.ancestors.includes(outer.oid);

/** Leaves out a name that is no table, or of none of these `relkind`s. */
export function readShapes(
  executor: Executor,
  names: { schema: string; table: string }[],
  kinds = ["r", "p"],
): Promise<TableShape[]> {
  return executor.execute<TableShape>(sql`
    select c.oid, n.nspname as schema, c.relname as table, row_security_active(c.oid) as filtered,
      ${ancestorsOf(sql`c.oid`)} as ancestors,
      case when c.relkind = 'p' then 'partitioned' when c.relhassubclass then 'inherited' else 'plain' end as layout,
      exists (select from pg_trigger where tgrelid = c.oid and tgtype & 3 = 3) as "hasBeforeTriggers",
      (select coalesce(json_agg(json_build_object(
          'name', a.attname, 'type', format_type(a.atttypid, a.atttypmod), 'baseType', base.typname,
          'bareType', format_type(base.oid, -1), 'notNull', a.attnotnull or t.typnotnull, 'generated', a.attgenerated <> '') order by a.attnum), '[]')
        from pg_attribute a join pg_type t on t.oid = a.atttypid
        left join pg_type under on under.oid = t.typbasetype
        join pg_type base on base.oid = coalesce(nullif(under.typbasetype, 0), under.oid, t.oid)
        where a.attrelid = c.oid and a.attnum > 0 and not a.attisdropped) as columns,
      (select coalesce(json_agg(a.attname order by array_position(k.conkey, a.attnum)), '[]')
        from pg_constraint k join pg_attribute a on a.attrelid = k.conrelid and a.attnum = any(k.conkey)
        where k.conrelid = c.oid and k.contype = 'p') as "primaryKey"
    from pg_class c join pg_namespace n on n.oid = c.relnamespace
    where c.relkind::text in ${kinds} and (n.nspname, c.relname) in (
      select "schema", "table" from json_to_recordset(${JSON.stringify(names)}::json) as wanted ("schema" name, "table" name))`);
}

/** Every table that inherits from another, if any of these has such heirs. Partitions are left out. */
export async function readHeirs(executor: Executor, shapes: TableShape[]): Promise<TableShape[]> {
  if (!shapes.some(({ layout }) => layout === "inherited")) return [];
  const names = await executor.execute<{ schema: string; table: string }>(sql`
    select nspname as schema, relname as table from pg_class c join pg_namespace n on n.oid = relnamespace
    where not relispartition and c.oid in (select inhrelid from pg_inherits)`);
  return readShapes(executor, names);
}

/** A partition's copy of its parent's key is left out: declaring the parent covers it. */
export function readUserReferences(executor: Executor): Promise<UserReference[]> {
  return executor.execute<UserReference>(sql`
    select n.nspname as schema, c.relname as table, a.attname as column, referred.attname = 'id' as "toId"
    from pg_constraint k
    join pg_class c on c.oid = k.conrelid
    join pg_namespace n on n.oid = c.relnamespace
    join pg_attribute a on a.attrelid = k.conrelid and a.attnum = k.conkey[1]
    join pg_attribute referred on referred.attrelid = k.confrelid and referred.attnum = k.confkey[1]
    where k.contype = 'f' and k.confrelid = 'keyfold.users'::regclass and k.conparentid = 0
    order by 1, 2, 3`);
}
