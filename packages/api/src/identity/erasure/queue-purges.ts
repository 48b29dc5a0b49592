import { privacyRequests } from "@keyfold/db";
import { and, eq, type SQL } from "drizzle-orm";
import type { Change } from "../../base/change";
import { queueJob } from "../../base/jobs";

export const purgeAccountJob = "purge-account";

/** Queues the matching purges again, since a job that ran while one was held did nothing. */
export async function queuePurges({ tx, now }: Change, matching?: SQL): Promise<void> {
  const scheduled = await tx
    .select()
    .from(privacyRequests)
    .where(and(eq(privacyRequests.status, "scheduled"), matching));
  for (const { id, attempts, nextAttemptAt } of scheduled)
    await queueJob(tx, purgeAccountJob, { requestId: id, attempt: attempts }, nextAttemptAt ?? now);
}
