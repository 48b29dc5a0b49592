import { type Executor, readOwnSchemas } from "@keyfold/db";
import { sql } from "drizzle-orm";
import type { HostSettings } from "./host-settings";
import { ancestorsOf } from "./read-catalogue";
import { fullTableName, writeTableName } from "./table-name";

type Found = {
  oid: number;
  schema: string;
  table: string;
  ancestors: number[];
  isPartition: boolean;
  isSplit: boolean;
};

/**
 * The tables that nothing declares or ignores, by name with their schema, in order. Views store nothing, a table
 * covers its partitions and heirs, and an extension's tables are not the app's.
 */
export async function readUnmappedTables(
  executor: Executor,
  { tables, appUsers, ignore }: Pick<HostSettings, "tables" | "appUsers" | "ignore">,
): Promise<string[]> {
  const rows = await executor.execute<Found>(sql`
    select c.oid, nspname as schema, relname as table, relispartition as "isPartition", relkind = 'p' as "isSplit",
      ${ancestorsOf(sql`c.oid`)} as ancestors
    from pg_class c join pg_namespace n on n.oid = relnamespace
    where relkind in ('r', 'p') and relpersistence <> 't' and nspname !~ '^pg_'
      and nspname not in ${["information_schema", ...(await readOwnSchemas(executor))]}
      and not exists (select from pg_depend where classid = 'pg_class'::regclass and objid = c.oid and deptype = 'e')
    order by nspname, relname`);
  const declared = [...tables, ...(appUsers ? [appUsers] : [])].map(({ table }) => table);
  const named = new Set([...declared, ...ignore].map(fullTableName));
  const isNamed = ({ schema, table }: Found): boolean =>
    named.has(writeTableName(schema, table)) || named.has(writeTableName(schema, "*"));
  const covered = new Set(rows.filter(isNamed).map(({ oid }) => oid));
  const uncovered = rows.filter(
    ({ oid, ancestors }) => ![oid, ...ancestors].some((each) => covered.has(each)),
  );

  const isCoveredByParts = ({ oid, isSplit }: Found): boolean => {
    const hasLeafIn = (found: Found[]): boolean =>
      found.some((part) => !part.isSplit && part.ancestors.includes(oid));
    return isSplit && hasLeafIn(rows) && !hasLeafIn(uncovered);
  };
  return uncovered
    .filter((found) => !found.isPartition && !isCoveredByParts(found))
    .map(({ schema, table }) => writeTableName(schema, table));
}
