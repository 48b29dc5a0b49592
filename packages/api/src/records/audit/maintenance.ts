import type { Transaction } from "@keyfold/db";
import { sql } from "drizzle-orm";

/** Lets `work`, and no more of the transaction, past the trigger that keeps the log append-only. */
export async function asAuditMaintenance<Result>(
  tx: Transaction,
  work: () => Promise<Result>,
): Promise<Result> {
  await tx.execute(sql`select set_config('keyfold.audit_maintenance', 'on', true)`);
  const result = await work();
  await tx.execute(sql`select set_config('keyfold.audit_maintenance', 'off', true)`);
  return result;
}
