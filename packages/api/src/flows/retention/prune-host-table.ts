import type { Executor } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import { audit } from "../../core/audit/audit";
import { batchSize, deleteBatch, inBatches } from "../../core/queries/delete-in-batches";
import { after, dayMs } from "../../core/durations";
import { refuseCascades, watchCascades } from "../../core/erasure/guard-cascades";
import type { Services } from "../../core/services";
import type { UserTable } from "../../core/tables/registry";
import { tableSql } from "../../core/tables/table-sql";

type Referrer = {
  oid: number;
  schema: string;
  table: string;
  onDelete: string;
  columns: [own: string, referred: string][];
};

function readReferrers(executor: Executor, { oid }: UserTable): Promise<Referrer[]> {
  return executor.execute<Referrer>(sql`
    select c.oid, n.nspname as schema, c.relname as table, k.confdeltype::text as "onDelete",
      (select json_agg(json_build_array(own.attname, referred.attname))
        from unnest(k.conkey, k.confkey) as pair (own, referred)
        join pg_attribute own on own.attrelid = k.conrelid and own.attnum = pair.own
        join pg_attribute referred on referred.attrelid = k.confrelid and referred.attnum = pair.referred) as columns
    from pg_constraint k join pg_class c on c.oid = k.conrelid join pg_namespace n on n.oid = c.relnamespace
    where k.contype = 'f' and k.confrelid = ${oid}::oid and k.conparentid = 0`);
}

/** A row waits while one that must stay refers to it. Otherwise it would fail its batch, and every run after it. */
async function isFreeToGo(executor: Executor, table: UserTable, kept: UserTable[]): Promise<SQL> {
  const holdsBack = ({ oid, onDelete }: Referrer): boolean =>
    onDelete === "a" || onDelete === "r" || (onDelete === "c" && kept.some((each) => each.oid === oid));
  const checks = (await readReferrers(executor, table)).filter(holdsBack).map((referrer) => {
    const pairs = referrer.columns.map(
      ([own, referred]) =>
        sql`referrer.${sql.identifier(own)} = ${tableSql(table)}.${sql.identifier(referred)}`,
    );
    return sql`not exists (select from ${tableSql(referrer)} as referrer where ${sql.join(pairs, sql` and `)})`;
  });
  return sql.join([sql`true`, ...checks], sql` and `);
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
    and ${await isFreeToGo(services.db, table, kept)}`;

  await inBatches(services, batchSize, async (change) => {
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
