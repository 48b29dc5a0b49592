import { type SQL, sql } from "drizzle-orm";
import type { PgTable } from "drizzle-orm/pg-core";
import type { Party } from "../records/audit/parties";
import type { Permission } from "./guards/permissions";
import type { Services } from "../base/services";

/** Counting stops here, so that a backlog cannot slow the page that reports it. */
export const countLimit = 1000;

export interface Finding {
  count: number;
  /** The nearest deadline among them. */
  dueAt?: Date | null;
  /** A few of them, where no page lists them. */
  examples?: Party[];
}

export interface AttentionSource {
  /** An operator sees only what they could follow up. */
  permission: Permission;
  find(services: Services): Promise<Finding>;
}

export async function countRows(
  { db }: Services,
  table: PgTable,
  matching: SQL | undefined,
): Promise<Finding> {
  const [row] = await db.execute<{ count: number }>(
    sql`select count(*)::int from (select from ${table} where ${matching ?? sql`true`} limit ${countLimit}) found`,
  );
  return { count: row?.count ?? 0 };
}
