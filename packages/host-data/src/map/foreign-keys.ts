import type { Executor } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import { readShapes, type TableShape } from "./read-catalogue";
import { allOf, type RowValues } from "./row-sql";

export interface ForeignKey {
  name: string;
  child: TableShape;
  parent: TableShape;
  columns: { child: string; parent: string }[];
  /** `refuse` is NO ACTION or RESTRICT, and `reset` is SET NULL or SET DEFAULT. */
  onDelete: "cascade" | "refuse" | "reset";
}

type KeyRow = Omit<ForeignKey, "child" | "parent"> & {
  childOid: number;
  parentOid: number;
  ends: { schema: string; table: string }[];
};

/** All in the database, of declared tables or not. A partition's copy of its parent's key is left out. */
export async function readForeignKeys(executor: Executor): Promise<ForeignKey[]> {
  const rows = await executor.execute<KeyRow>(sql`
    select conname as name, conrelid as "childOid", confrelid as "parentOid",
      case when confdeltype = 'c' then 'cascade' when confdeltype in ('a', 'r') then 'refuse' else 'reset' end as "onDelete",
      (select json_agg(json_build_object('child', child.attname, 'parent', parent.attname))
        from unnest(conkey, confkey) as pair (child_number, parent_number)
        join pg_attribute child on child.attrelid = conrelid and child.attnum = child_number
        join pg_attribute parent on parent.attrelid = confrelid and parent.attnum = parent_number) as columns,
      (select json_agg(json_build_object('schema', nspname, 'table', relname))
        from pg_class c join pg_namespace n on n.oid = relnamespace where c.oid in (conrelid, confrelid)) as ends
    from pg_constraint where contype = 'f' and conparentid = 0
    order by conrelid::regclass::text, conname`);
  const found = await readShapes(
    executor,
    rows.flatMap(({ ends }) => ends),
  );
  const shapes = new Map(found.map((shape) => [shape.oid, shape]));
  return rows.flatMap(({ name, columns, onDelete, childOid, parentOid }) => {
    const [child, parent] = [shapes.get(childOid), shapes.get(parentOid)];
    return child && parent ? [{ name, child, parent, columns, onDelete }] : [];
  });
}

export function refersTo({ columns }: ForeignKey, child: RowValues, parent: RowValues): SQL {
  return allOf(columns.map((pair) => sql`${child(pair.child)} = ${parent(pair.parent)}`));
}
