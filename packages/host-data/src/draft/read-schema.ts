import { type Executor, readOwnSchemas } from "@keyfold/db";
import { sql } from "drizzle-orm";
import { readShapes, type TableShape } from "../map/read-catalogue";
import { nameOf } from "../map/row-sql";

export interface UniqueKey {
  name: string;
  /** Every column that the key reads, inside expressions too. */
  columns: string[];
  predicate: string | null;
  nullsCollide: boolean;
}

export interface Trigger {
  name: string;
  onDelete: boolean;
  onUpdate: boolean;
}

type Rules = {
  oid: number;
  schema: string;
  table: string;
  uniqueKeys: UniqueKey[];
  checks: { columns: string[]; test: string }[];
  triggers: Trigger[];
  /** By column. */
  enumLabels: Record<string, string[]>;
  defaults: Record<string, string>;
};

export type SchemaTable = TableShape & Rules & { name: string };

/** The app's tables with their rules, and `keyfold.users` if it is there. A table stands for its partitions. */
export async function readSchema(executor: Executor): Promise<SchemaTable[]> {
  const rules = await executor.execute<Rules>(sql`
    select c.oid, nspname as schema, relname as table,
      (select coalesce(json_agg(json_build_object(
          'name', (select relname from pg_class where oid = indexrelid),
          'predicate', pg_get_expr(indpred, indrelid), 'nullsCollide', indnullsnotdistinct,
          'columns', (select coalesce(json_agg(attname order by array_position(indkey::int2[], attnum), attnum), '[]')
            from pg_attribute where attrelid = c.oid and attnum > 0 and (
              attnum = any((indkey::int2[])[0:indnkeyatts - 1]) or indexprs::text like '%:varattno ' || attnum || ' %'))
        ) order by indexrelid), '[]') from pg_index where indrelid = c.oid and indisunique) as "uniqueKeys",
      (select coalesce(json_agg(json_build_object('test', pg_get_expr(conbin, conrelid), 'columns',
          (select coalesce(json_agg(attname), '[]') from pg_attribute where attrelid = c.oid and attnum = any(conkey)))), '[]')
        from pg_constraint where conrelid = c.oid and contype = 'c') as checks,
      (select coalesce(json_agg(json_build_object('name', tgname, 'onDelete', tgtype & 8 > 0, 'onUpdate', tgtype & 16 > 0)
          order by tgname), '[]')
        from pg_trigger where tgrelid = c.oid and not tgisinternal and tgenabled in ('O', 'A')) as triggers,
      (select coalesce(json_object_agg(attname, labels), '{}') from pg_attribute, lateral (
          select json_agg(enumlabel order by enumsortorder) as labels from pg_enum where enumtypid = atttypid) e
        where attrelid = c.oid and labels is not null) as "enumLabels",
      (select coalesce(json_object_agg(attname, pg_get_expr(adbin, adrelid)), '{}')
        from pg_attrdef join pg_attribute on attrelid = adrelid and attnum = adnum where adrelid = c.oid) as defaults
    from pg_class c join pg_namespace n on n.oid = relnamespace
    where relkind in ('r', 'p') and not relispartition and relpersistence <> 't' and nspname !~ '^pg_'
      and (nspname not in ${["information_schema", ...(await readOwnSchemas(executor))]} or (nspname, relname) = ('keyfold', 'users'))
      and not exists (select from pg_depend where classid = 'pg_class'::regclass and objid = c.oid and deptype = 'e')
    order by nspname, relname`);
  const names = rules.map(({ schema, table }) => ({ schema, table }));
  const shapes = new Map((await readShapes(executor, names)).map((shape) => [shape.oid, shape]));
  return rules.flatMap((each) => {
    const shape = shapes.get(each.oid);
    return shape ? { ...shape, ...each, name: nameOf(shape) } : [];
  });
}

/** As a config would write it. */
export const shortName = ({ name }: SchemaTable): string => name.replace(/^public\./, "");

export const isUnique = ({ uniqueKeys }: SchemaTable, column: string): boolean =>
  uniqueKeys.some(({ columns, predicate }) => !predicate && columns.length === 1 && columns[0] === column);

/** The values that an enum or a `CHECK (column IN …)` allows. None if any will do. */
export function allowedValues({ enumLabels, checks }: SchemaTable, column: string): string[] {
  if (Object.hasOwn(enumLabels, column)) return enumLabels[column] ?? [];
  const list = checks.find(({ columns, test }) => columns.join() === column && test.includes("= ANY"));
  return [...(list?.test.matchAll(/'((?:[^']|'')*)'::/g) ?? [])].map(([, text = ""]) =>
    text.replaceAll("''", "'"),
  );
}
