import type { Executor } from "@keyfold/db";
import { sql } from "drizzle-orm";
import { requireColumn } from "@keyfold/host-data/map/read-catalogue";
import type { UserTable } from "@keyfold/host-data/map/registry";
import type { Finding } from "./finding";

type Access = { indexed: boolean; permitted: boolean; createIndex: string };

/** Whether Keyfold can reach one account's rows in a table: at all, and without reading the rest. */
export async function checkAccess(executor: Executor, declared: UserTable): Promise<Finding[]> {
  const { oid, name: table, userColumn } = declared;
  // Email addresses are compared in lower case, which a plain index cannot serve.
  const inLowerCase =
    declared.finder.by === "email" && requireColumn(declared, userColumn).bareType !== "citext";
  const startsIndex = inLowerCase
    ? sql`pg_get_indexdef(i.indexrelid, 1, true) in (format('lower(%I)', a.attname), format('lower(%I::text)', a.attname))`
    : sql`i.indkey[0] = a.attnum`;
  const [access] = await executor.execute<Access>(sql`
    select
      exists (
        select from pg_index i where i.indrelid = c.oid and i.indisvalid and ${startsIndex}
          and (i.indpred is null or pg_get_expr(i.indpred, c.oid) = format('(%I IS NOT NULL)', a.attname))) as indexed,
      has_schema_privilege(c.relnamespace, 'usage') and (
        select bool_and(has_table_privilege(c.oid, privilege))
        from unnest(array['select', 'insert', 'update', 'delete']) as privilege) as permitted,
      format('create index %son %s.%I (%s);', case c.relkind when 'r' then 'concurrently ' end,
        c.relnamespace::regnamespace, c.relname, format(${inLowerCase ? "lower(%I)" : "%I"}::text, a.attname)) as "createIndex"
    from pg_class c join pg_attribute a on a.attrelid = c.oid and a.attname = ${userColumn}
    where c.oid = ${oid}::oid`);
  if (!access) return [];

  const findings: Finding[] = [];
  if (!access.permitted) {
    const message = `Keyfold's database user needs SELECT, INSERT, UPDATE and DELETE on ${table}.`;
    findings.push({ severity: "problem", kind: "no_access", table, message });
  }
  if (!access.indexed) {
    const message = `No index of ${table} starts with "${userColumn}"${inLowerCase ? " in lower case" : ""}, so each export, merge and erasure reads the whole table.`;
    findings.push({ severity: "warning", kind: "no_index", table, message, remedy: access.createIndex });
  }
  return findings;
}
