import { databaseFailure, type Transaction } from "@keyfold/db";
import { sql } from "drizzle-orm";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { readUserReferences } from "@keyfold/host-data/map/read-catalogue";
import type { UserTable } from "@keyfold/host-data/map/registry";
import { tableSql } from "@keyfold/host-data/map/table-sql";

const lockNotAvailable = "55P03";

/**
 * An insert under a foreign key waits for the account's row lock, and that lock for the insert. A table with no
 * such key has no row to meet at, so this waits for its writers and keeps new ones out until the commit.
 */
export async function awaitHostWriters(tx: Transaction, tables: UserTable[]): Promise<void> {
  const references = await readUserReferences(tx);
  const unbound = tables.filter(
    ({ own, disposable, schema, table, userColumn }) =>
      !own &&
      !disposable &&
      !references.some((key) => key.schema === schema && key.table === table && key.column === userColumn),
  );
  // Shorter than Postgres's deadlock timeout, so that it is always Keyfold that gives way, never the host app.
  await tx.execute(sql`set local lock_timeout = '500ms'`);
  for (const table of unbound) {
    await tx.execute(sql`lock table ${tableSql(table)} in share mode`).catch((error: unknown) => {
      if (databaseFailure(error)?.code !== lockNotAvailable) throw error;
      throw new KeyfoldError("host_table_busy", { details: { table: table.name, retryAfterSeconds: 2 } });
    });
  }
  await tx.execute(sql`set local lock_timeout to default`);
}
