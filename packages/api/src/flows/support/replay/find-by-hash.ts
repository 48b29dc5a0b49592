import type { Transaction } from "@keyfold/db";
import { asc, gt } from "drizzle-orm";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";

const batchSize = 10_000;

/** Finds the ids behind these keyed hashes, by hashing each id of the table. Returns them by hash. */
export async function findByHash(
  tx: Transaction,
  table: PgTable & { id: PgColumn },
  hashOf: (id: string) => string,
  hashes: string[],
): Promise<Map<string, string>> {
  const wanted = new Set(hashes);
  const found = new Map<string, string>();
  for (let last: string | undefined; found.size < wanted.size;) {
    const rows = await tx
      .select({ id: table.id })
      .from(table)
      .where(last === undefined ? undefined : gt(table.id, last))
      .orderBy(asc(table.id))
      .limit(batchSize);
    for (const row of rows) {
      last = String(row.id);
      const hash = hashOf(last);
      if (wanted.has(hash)) found.set(hash, last);
    }
    if (rows.length < batchSize) break;
  }
  return found;
}
