import { type SQL, sql } from "drizzle-orm";
import type { PgTable } from "drizzle-orm/pg-core";
import { type Change, system, transact } from "./change";
import type { Services } from "./services";

export const batchSize = 5000;

/** Repeats `work`, each time in a short transaction, until it reports less than a full batch. */
export async function inBatches(
  services: Services,
  size: number,
  work: (change: Change) => Promise<number>,
): Promise<void> {
  let done: number;
  do done = await transact(services, system, work);
  while (done >= size);
}

/** Rows in different partitions can share a `ctid`, so the delete checks `due` again. */
export async function deleteBatch({ tx }: Change, table: PgTable | SQL, due: SQL): Promise<number> {
  const { count } = await tx.execute(sql`
    delete from ${table} where (${due})
      and ctid = any(array(select ctid from ${table} where ${due} limit ${batchSize} for update skip locked))`);
  return count;
}

/** Deletes in short transactions that hold up no sign-in. `record` audits each batch inside its transaction. */
export function deleteInBatches(
  services: Services,
  table: PgTable,
  due: SQL,
  record?: (change: Change, deleted: number) => Promise<unknown>,
): Promise<void> {
  return inBatches(services, batchSize, async (change) => {
    const deleted = await deleteBatch(change, table, due);
    if (deleted > 0) await record?.(change, deleted);
    return deleted;
  });
}
