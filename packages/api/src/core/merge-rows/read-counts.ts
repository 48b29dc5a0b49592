import type { Transaction } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import { nameConstraint } from "./not-movable";
import { listOf } from "./row-sql";

/**
 * Runs queries that each give one number, as one statement. They may read the named `writes`, which run in that
 * statement too, so that foreign keys between them are checked only when all are done.
 */
export async function readCounts(
  tx: Transaction,
  queries: SQL[],
  writes: [name: string, write: SQL][] = [],
): Promise<number[]> {
  if (queries.length === 0) return [];
  const steps = writes.map(([name, write]) => sql`${sql.identifier(name)} as (${write})`);
  const [result] = await tx
    .execute<{ counts: number[] }>(
      sql`${steps.length > 0 ? sql`with ${listOf(steps)}` : sql``}
        select to_json(array[${listOf(queries.map((query) => sql`(${query})`))}]) as counts`,
    )
    .catch(nameConstraint);
  return result?.counts ?? [];
}
