import { type SQL, sql } from "drizzle-orm";
import type { PgTable } from "drizzle-orm/pg-core";
import { type Change, system, transact } from "./change";
import type { Services } from "./services";

const batchSize = 5000;

/** Deletes in short transactions that hold up no sign-in. `record` audits each batch inside its transaction. */
export async function deleteInBatches(
  services: Services,
  table: PgTable,
  due: SQL,
  record?: (change: Change, deleted: number) => Promise<unknown>,
): Promise<void> {
  let deleted: number;
  do {
    deleted = await transact(services, system, async (change) => {
      const { count } = await change.tx.execute(
        sql`delete from ${table} where ctid = any(array(select ctid from ${table} where ${due} limit ${batchSize} for update skip locked))`,
      );
      if (count > 0) await record?.(change, count);
      return count;
    });
  } while (deleted === batchSize);
}
