import type { Transaction } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import { HostDataError } from "../host-data-error";
import type { UserTable } from "../map/registry";
import { tableSql } from "../map/table-sql";
import { writeTogether } from "../map/write-together";

/** Rows deleted so far, by table. One that moves to another partition counts as deleted and as inserted. */
async function countLosses(tx: Transaction, tables: UserTable[]): Promise<Map<number, number>> {
  const oids = JSON.stringify(tables.map(({ oid }) => oid));
  const rows = await tx.execute<{ oid: number; lost: string; counting: boolean }>(sql`
    select root.oid, current_setting('track_counts')::boolean as counting,
      (select sum(pg_stat_get_xact_tuples_deleted(part) - pg_stat_get_xact_tuples_inserted(part))
        from (select root.oid union select relid::oid from pg_partition_tree(root.oid)) as parts (part)) as lost
    from (select distinct value::oid from json_array_elements_text(${oids}::json)) as root (oid)`);
  if (rows.some(({ counting }) => !counting)) {
    throw new HostDataError("rows_would_be_lost", {
      message: "Postgres needs track_counts = on, or Keyfold cannot see what a cascade deletes.",
    });
  }
  return new Map(rows.map(({ oid, lost }) => [oid, Number(lost)]));
}

/** Rows that a table lost beyond those that were meant to go. */
export interface Cascade {
  table: UserTable;
  rows: number;
}

/**
 * Runs `work`, which says how many rows it meant to delete by table oid, and finds what else the tables lost.
 * Postgres's own counters see every path: a cascade, a chain of them through undeclared tables, or a trigger.
 */
export async function watchCascades(
  tx: Transaction,
  watched: UserTable[],
  work: () => Promise<Map<number, number>>,
): Promise<Cascade[]> {
  const before = await countLosses(tx, watched);
  const meant = await work();
  const after = await countLosses(tx, watched);
  const excess = (oid: number): number =>
    (after.get(oid) ?? 0) - (before.get(oid) ?? 0) - (meant.get(oid) ?? 0);
  return watched.map((table) => ({ table, rows: excess(table.oid) })).filter(({ rows }) => rows > 0);
}

/** Fails the transaction if any rows went that way. */
export function refuseCascades([cascade]: Cascade[]): void {
  if (!cascade) return;
  const { name, erase } = cascade.table;
  throw new HostDataError("rows_would_be_lost", {
    message:
      `A cascade would delete rows of ${name}, which is declared erase: "${erase}". ` +
      "Make its foreign key ON DELETE SET NULL, scrub that column, keep the rows that it refers to, or give them a `set`.",
    details: { table: name },
  });
}

/** Runs deletions, and any other writes, as one statement, and counts the deleted rows by table oid. */
export async function deleteTogether(
  tx: Transaction,
  deletions: { table: UserTable; matching: SQL }[],
  otherWrites: SQL[],
): Promise<Map<number, number>> {
  const written = await writeTogether<{ change: SQL; oid?: number }>(tx, [
    ...deletions.map(({ table, matching }) => ({
      oid: table.oid,
      change: sql`delete from ${tableSql(table)} where ${matching}`,
    })),
    ...otherWrites.map((change) => ({ change })),
  ]);
  const deleted = new Map<number, number>();
  for (const { oid, rows } of written) if (oid) deleted.set(oid, (deleted.get(oid) ?? 0) + rows);
  return deleted;
}
