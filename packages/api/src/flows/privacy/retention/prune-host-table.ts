import type { Executor } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import { audit } from "../../../records/audit/audit";
import { after, dayMs } from "../../../base/durations";
import { refuseCascades, watchCascades } from "@keyfold/host-data/erase/guard-cascades";
import { batchSize, deleteBatch, inBatches } from "../../../base/delete-in-batches";
import type { Services } from "../../../base/services";
import { type ForeignKey, readForeignKeys, refersTo } from "@keyfold/host-data/map/foreign-keys";
import type { UserTable } from "@keyfold/host-data/map/registry";
import { allOf, type RowValues, valuesOf } from "@keyfold/host-data/map/row-sql";
import { refuseHiddenRows, tableSql } from "@keyfold/host-data/map/table-sql";
import { whereSql } from "@keyfold/host-data/map/value-sql";

const ownValues =
  (table: UserTable): RowValues =>
  (column) =>
    sql`${tableSql(table)}.${sql.identifier(column)}`;

/** A row waits while one that must stay refers to it. Otherwise it would fail its batch, and every run after it. */
async function isFreeToGo(executor: Executor, table: UserTable, kept: UserTable[]): Promise<SQL> {
  const holdsBack = ({ child, onDelete }: ForeignKey): boolean =>
    onDelete === "refuse" || (onDelete === "cascade" && kept.some(({ oid }) => oid === child.oid));
  const keys = (await readForeignKeys(executor)).filter(
    (key) => key.parent.oid === table.oid && holdsBack(key),
  );
  return allOf(
    keys.map(
      (key) =>
        sql`not exists (select from ${tableSql(key.child)} as referrer where ${refersTo(key, valuesOf("referrer"), ownValues(table))})`,
    ),
  );
}

/** Deletes a host table's rows that have outlived its own period. */
export async function pruneHostTable(
  services: Services,
  table: UserTable,
  tables: UserTable[],
): Promise<void> {
  if (!table.retention) return;
  const before = after(services.clock.now(), -table.retention.days * dayMs).toISOString();
  // When a kept row's own period ends, so does the duty to keep what hangs from it.
  const kept = table.erase === "keep" ? [] : tables.filter(({ erase }) => erase === "keep");
  const due = sql`${sql.identifier(table.retention.column)} <= ${before}::timestamptz
    and ${whereSql(table, table.where, ownValues(table))} and ${await isFreeToGo(services.db, table, kept)}`;

  await inBatches(services, batchSize, async (change) => {
    await refuseHiddenRows(change.tx);
    let deleted = 0;
    const cascades = await watchCascades(change.tx, kept, async () => {
      deleted = await deleteBatch(change, tableSql(table), due);
      return new Map([[table.oid, deleted]]);
    });
    refuseCascades(cascades);
    if (deleted > 0) await audit(change, "retention.applied", null, { table: table.name, deleted });
    return deleted;
  });
}
