import { disputes, type Executor } from "@keyfold/db";
import { type AnyColumn, type SQL, sql } from "drizzle-orm";

/** Matches the open disputes that hold this account shut, or that claim it back from a merge. */
export function openDisputesOf(userId: string | AnyColumn): SQL {
  return sql`(${disputes.resolvedAt} is null and ${userId} in (${disputes.userId}, ${disputes.claimedUserId}))`;
}

export function isDisputed(userId: string | AnyColumn): SQL {
  return sql`exists (select from ${disputes} where ${openDisputesOf(userId)})`;
}

export async function hasOpenDispute(executor: Executor, userId: string): Promise<boolean> {
  return (await executor.$count(disputes, openDisputesOf(userId))) > 0;
}
