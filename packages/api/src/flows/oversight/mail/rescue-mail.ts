import { mails } from "@keyfold/db";
import { and, eq, lte, not } from "drizzle-orm";
import { system, transact } from "../../../base/change";
import { hasJob, type Job } from "../../../base/jobs";
import { deliverMailJob, queueDelivery } from "../../../records/mail/queue-mail";

const hasNoJob = not(hasJob([deliverMailJob], "mailId", mails.id));

/**
 * For a mail whose job was deleted or has used up its runs, which would hold up a mailing or a merge's reversal for
 * good. A job that waits or runs is left alone: if its worker dies, its lease frees it.
 */
export const rescueMail: Job = {
  name: "rescue-mail",
  schedule: "* * * * *",
  run: (services) =>
    transact(services, system, async ({ tx, now }) => {
      const stranded = await tx
        .select({ id: mails.id, attempts: mails.attempts })
        .from(mails)
        .where(and(eq(mails.status, "queued"), lte(mails.nextAttemptAt, now), hasNoJob));
      for (const { id, attempts } of stranded) await queueDelivery(tx, id, attempts, now);
    }),
};
