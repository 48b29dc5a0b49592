import type { Transaction } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import { readCounts } from "./count-rows";

export interface Write {
  /** An INSERT, UPDATE or DELETE, without RETURNING. */
  change: SQL;
  returning?: SQL;
  /** An INSERT that records the change, given the name of what that returns. Its own `rows` then give the count. */
  journal?(changed: SQL): SQL;
}

/**
 * Runs the writes as one statement, and counts each one's rows. Postgres checks foreign keys at its end, so tables
 * may refer to each other in any order, or in a circle. Unique keys are checked at once, so the order still matters.
 */
export async function writeTogether<Each extends Write>(
  tx: Transaction,
  writes: Each[],
): Promise<(Each & { rows: number })[]> {
  if (writes.length === 0) return [];
  const parts = writes.map((write, n) => {
    const [changed, journalled] = [sql.raw(`"change ${n}"`), sql.raw(`"journal ${n}"`)];
    const step = sql`${changed} as (${write.change} returning ${write.returning ?? sql`1`})`;
    if (!write.journal) return { step, count: sql`(select count(*) from ${changed})` };
    return {
      step: sql`${step}, ${journalled} as (${write.journal(changed)})`,
      count: sql`(select coalesce(sum(rows), 0) from ${journalled})`,
    };
  });
  const counts = await readCounts(
    tx,
    parts.map(({ count }) => count),
    parts.map(({ step }) => step),
  );
  return writes.map((write, n) => ({ ...write, rows: counts[n] ?? 0 }));
}
