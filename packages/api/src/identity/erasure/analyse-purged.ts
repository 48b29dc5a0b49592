import { tableSql } from "@keyfold/host-data/map/row-sql";
import { sql } from "drizzle-orm";
import type { Change } from "../../base/change";
import { type Job, queueOnce } from "../../base/jobs";
import { readRegistry } from "../../base/tables/registry";

const name = "analyse-purged";

/** A job of its own, so that the purge holds no lock meanwhile, and a run of purges shares one analysis. */
export function queueAnalysis({ tx, now }: Change): Promise<void> {
  return queueOnce(tx, name, "all", now);
}

/** Postgres's planner statistics quote sample values, such as email addresses, until a table is next analysed. */
export const analysePurged: Job = {
  name,
  async run({ db, config, log }) {
    const declared = (await readRegistry(db, config)).tables.map(({ schema, table }) => ({ schema, table }));
    // A table without statistics has nothing to forget.
    const tables = await db.execute<{ schema: string; table: string; permitted: boolean }>(sql`
      select nspname as schema, relname as "table",
        pg_has_role(relowner, 'usage') or pg_has_role('pg_database_owner', 'usage') as permitted
      from pg_class join pg_namespace on pg_namespace.oid = relnamespace
      where relkind in ('r', 'p') and reltuples >= 0 and (nspname = 'keyfold' or (nspname, relname) in (
        select * from json_to_recordset(${JSON.stringify(declared)}::json) as declared (schema name, "table" name)))`);
    for (const table of tables) {
      if (table.permitted) await db.execute(sql`analyze ${tableSql(table)}`);
      else
        log.warn(
          { table: `${table.schema}.${table.table}` },
          "purged table not analysed: only its owner can",
        );
    }
  },
};
