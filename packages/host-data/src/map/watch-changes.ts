import { queueSchema, type Transaction } from "@keyfold/db";
import { sql } from "drizzle-orm";
import { HostDataError } from "../host-data-error";
import { ancestorsOf } from "./read-catalogue";
import { writeTableName } from "./table-name";

export type RowCounts = {
  inserted: number;
  updated: number;
  deleted: number;
};

export interface TableChange extends RowCounts {
  oid: number;
  /** With its schema. */
  name: string;
  /** Whether it is Keyfold's or its job queue's. */
  own: boolean;
}

const ownSchemas = ["keyfold", queueSchema];

type Counter = RowCounts & { oid: number; schema: string; table: string; counting: boolean };

/** A partition or an inheriting table counts under the nearest declared table above it, or else a partition's root. */
async function readCounters(tx: Transaction, declared: number[]): Promise<Map<number, Counter>> {
  const isDeclared = sql`in (select value::oid from json_array_elements_text(${JSON.stringify(declared)}::text::json))`;
  const rows = await tx.execute<Counter>(sql`
    with counted as materialized (
      select oid, pg_stat_get_xact_tuples_inserted(oid) as inserted, pg_stat_get_xact_tuples_updated(oid) as updated,
        pg_stat_get_xact_tuples_deleted(oid) as deleted
      from pg_class where relkind = 'r' and relpersistence <> 't'
        and relnamespace not in ('pg_catalog'::regnamespace, 'information_schema'::regnamespace))
    select c.oid, nspname as schema, relname as table, current_setting('track_counts')::boolean as counting,
      sum(inserted)::float8 as inserted, sum(updated)::float8 as updated, sum(deleted)::float8 as deleted
    from counted
    join pg_class c on c.oid = coalesce(
      (select counted.oid where counted.oid ${isDeclared}),
      (select value::oid from json_array_elements_text(${ancestorsOf(sql`counted.oid`)}) where value::oid ${isDeclared} limit 1),
      pg_partition_root(counted.oid), counted.oid)
    join pg_namespace n on n.oid = relnamespace
    where inserted + updated + deleted > 0 or counted.oid = 'keyfold.users'::regclass
    group by 1, 2, 3 order by 2, 3`);
  if (rows.some(({ counting }) => !counting))
    throw new HostDataError("rows_would_be_lost", {
      message: "Postgres needs track_counts = on, or Keyfold cannot see what a cascade deletes.",
    });
  return new Map(rows.map((row) => [row.oid, row]));
}

/**
 * Starts to count the rows that this transaction writes, and returns a function that gives every table changed
 * since. Postgres's own counters see every path: a statement, a cascade, a trigger or a hook. They also count what a
 * savepoint took back, and a row that moves to another partition as one deleted and one inserted.
 */
export async function watchChanges(
  tx: Transaction,
  declared: { oid: number }[],
): Promise<() => Promise<TableChange[]>> {
  const oids = declared.map(({ oid }) => oid);
  const before = await readCounters(tx, oids);
  return async () =>
    [...(await readCounters(tx, oids)).values()]
      .map(({ oid, schema, table, ...now }) => {
        const since = (kind: keyof RowCounts): number =>
          Math.max(0, now[kind] - (before.get(oid)?.[kind] ?? 0));
        const counts = { inserted: since("inserted"), updated: since("updated"), deleted: since("deleted") };
        return { oid, name: writeTableName(schema, table), own: ownSchemas.includes(schema), ...counts };
      })
      .filter(({ inserted, updated, deleted }) => inserted + updated + deleted > 0);
}

/** Runs the checks and triggers that wait for the commit, so that what they do or refuse is seen now. */
export async function runDeferred(tx: Transaction): Promise<void> {
  await tx.execute(sql`set constraints all immediate`);
}
