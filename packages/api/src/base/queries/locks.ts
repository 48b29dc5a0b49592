import type { Transaction } from "@keyfold/db";
import { sql } from "drizzle-orm";

/** Holds a named lock until the transaction ends, for a guard where there may be no row to lock. */
export async function takeLock(tx: Transaction, name: string): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock(hashtextextended(${`keyfold:${name}`}, 0))`);
}

/** The same, unless another transaction holds it. Returns whether it was taken. */
export async function tryLock(tx: Transaction, name: string): Promise<boolean> {
  const [lock] = await tx.execute<{ taken: boolean }>(
    sql`select pg_try_advisory_xact_lock(hashtextextended(${`keyfold:${name}`}, 0)) as taken`,
  );
  return lock?.taken === true;
}

/** Several in one statement. Sorted, so that two sets that overlap cannot deadlock. */
export async function takeLocks(tx: Transaction, names: string[]): Promise<void> {
  const sorted = JSON.stringify(names.toSorted().map((name) => `keyfold:${name}`));
  await tx.execute(
    sql`select pg_advisory_xact_lock(hashtextextended(name, 0)) from json_array_elements_text(${sorted}::json) name`,
  );
}
