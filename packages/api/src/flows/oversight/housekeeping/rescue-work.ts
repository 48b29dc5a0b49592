import { mails, merges, privacyRequests } from "@keyfold/db";
import { and, eq, lte, not } from "drizzle-orm";
import { type Change, system, transact } from "../../../base/change";
import { hasJob, type Job } from "../../../base/jobs";
import { deliverMailJob, queueDelivery } from "../../../records/mail/queue-mail";
import { awaitsEngine, engineJob, queueEngine } from "../../merge/engine/run-engine";
import { queueAttempt, requestJobs } from "../../privacy/request-store";

// Work outlives its job. A job whose worker died is freed by its lease (job-leases.ts), so nothing here touches a job
// that waits or runs. These queue a new one for a row that has none: its job was deleted, or has used up its runs.

const rescue = (work: string, requeue: (change: Change) => Promise<void>): Job => ({
  name: `rescue-${work}`,
  schedule: "* * * * *",
  run: (services) => transact(services, system, requeue),
});

export const rescueJobs: Job[] = [
  rescue("mail", async ({ tx, now }) => {
    const jobless = not(hasJob([deliverMailJob], "mailId", mails.id));
    const stranded = await tx
      .select({ id: mails.id, attempts: mails.attempts })
      .from(mails)
      .where(and(eq(mails.status, "queued"), lte(mails.nextAttemptAt, now), jobless));
    for (const { id, attempts } of stranded) await queueDelivery(tx, id, attempts, now);
  }),

  rescue("privacy-requests", async ({ tx, now }) => {
    const jobless = not(hasJob(Object.values(requestJobs), "requestId", privacyRequests.id));
    const overdue = await tx
      .select()
      .from(privacyRequests)
      .where(and(lte(privacyRequests.nextAttemptAt, now), jobless));
    for (const request of overdue) await queueAttempt(tx, request, now);
  }),

  // It locks no account: a running job holds both.
  rescue("merges", async (change) => {
    const jobless = not(hasJob([engineJob], "mergeId", merges.id));
    const stranded = await change.tx.select().from(merges).where(and(awaitsEngine, jobless));
    for (const merge of stranded) await queueEngine(change, merge);
  }),
];
