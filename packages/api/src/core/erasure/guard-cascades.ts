import type { Transaction } from "@keyfold/db";
import { sql } from "drizzle-orm";
import { KeyfoldError } from "../errors/keyfold-error";
import type { UserTable } from "../tables/registry";

/** Rows deleted so far, by table. One that moves to another partition counts as deleted and as inserted. */
async function countLosses(tx: Transaction, tables: UserTable[]): Promise<Map<number, number>> {
  const oids = JSON.stringify(tables.map(({ oid }) => oid));
  const rows = await tx.execute<{ oid: number; lost: string; counting: boolean }>(sql`
    select root.oid, current_setting('track_counts')::boolean as counting,
      (select sum(pg_stat_get_xact_tuples_deleted(part) - pg_stat_get_xact_tuples_inserted(part))
        from (select root.oid union select relid::oid from pg_partition_tree(root.oid)) as parts (part)) as lost
    from (select distinct value::oid from json_array_elements_text(${oids}::json)) as root (oid)`);
  if (rows.some(({ counting }) => !counting)) {
    throw new KeyfoldError("rows_would_be_lost", {
      message: "Postgres needs track_counts = on, or Keyfold cannot see what a cascade deletes.",
    });
  }
  return new Map(rows.map(({ oid, lost }) => [oid, Number(lost)]));
}

/**
 * Fails the transaction if `work` takes more rows from a guarded table than it says that it meant to, by table oid.
 * Postgres's own counters see every path: a cascade, a chain of them through undeclared tables, or a trigger.
 */
export async function guardCascades(
  tx: Transaction,
  guarded: UserTable[],
  work: () => Promise<Map<number, number>>,
): Promise<Map<number, number>> {
  const before = await countLosses(tx, guarded);
  const meant = await work();
  const after = await countLosses(tx, guarded);
  const robbed = guarded.find(
    ({ oid }) => (after.get(oid) ?? 0) - (before.get(oid) ?? 0) > (meant.get(oid) ?? 0),
  );
  if (!robbed) return meant;
  throw new KeyfoldError("rows_would_be_lost", {
    message:
      `A cascade would delete rows of ${robbed.name}, which is declared erase: "${robbed.erase}". ` +
      "Make its foreign key ON DELETE SET NULL, scrub that column, or keep the rows that it refers to.",
    details: { table: robbed.name },
  });
}
