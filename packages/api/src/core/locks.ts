import type { Transaction } from "@keyfold/db";
import { sql } from "drizzle-orm";

/** Holds a named lock until the transaction ends, for a guard where there may be no row to lock. */
export async function takeLock(tx: Transaction, name: string): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock(hashtextextended(${`keyfold:${name}`}, 0))`);
}
