import { type Mail, mails } from "@keyfold/db";
import { and, eq, sql } from "drizzle-orm";
import { z } from "zod";
import { audit, userTarget } from "../../../records/audit/audit";
import { system, transact } from "../../../base/change";
import { after, hourMs, secondMs } from "../../../base/durations";
import { describeError } from "../../../base/errors/describe-error";
import { isOwnAttempt, type Job } from "../../../base/jobs";
import { MailError } from "../../../base/mailer";
import { deliverMailJob, queueDelivery } from "../../../records/mail/queue-mail";
import type { Services } from "../../../base/services";
import { recordMergeDelivery } from "../../merge/merge-mail";
import { composeMail } from "./compose-mail";

/** With pauses that double from five seconds to an hour, these span about a day. */
const maxAttempts = 34;
const pauseMs = (attempts: number): number => Math.min(5 * secondMs * 2 ** (attempts - 1), hourMs);

async function recordFailure(services: Services, mail: Mail, error: unknown): Promise<void> {
  const known = error instanceof MailError;
  const lastError = known ? error.message : describeError(error).name;
  const final = (known && error.final) || mail.attempts >= maxAttempts;
  services.log.warn(
    { mailId: mail.id, kind: mail.kind, attempt: mail.attempts, final, error: describeError(error) },
    "mail not sent",
  );

  await transact(services, system, async (change) => {
    const { tx, now } = change;
    // If this worker lost its lease on the job, another attempt has followed, whose outcome stands.
    const [latest] = await tx
      .select({ id: mails.id })
      .from(mails)
      .where(and(eq(mails.id, mail.id), eq(mails.status, "queued"), eq(mails.attempts, mail.attempts)))
      .for("update");
    if (!latest) return;
    if (final) {
      await tx
        .update(mails)
        .set({ status: "failed", lastError, finishedAt: now })
        .where(eq(mails.id, mail.id));
      await audit(change, "mail.failed", mail.userId ? userTarget(mail.userId) : null, {
        mailId: mail.id,
        kind: mail.kind,
      });
      return;
    }
    const nextAttemptAt = after(now, pauseMs(mail.attempts));
    await tx.update(mails).set({ lastError, nextAttemptAt }).where(eq(mails.id, mail.id));
    await queueDelivery(tx, mail.id, mail.attempts, nextAttemptAt);
  });
}

export const deliverMail: Job = {
  name: deliverMailJob,
  async run(services, payload, earlierRuns) {
    const { db, mailer } = services;
    const { mailId, attempt } = z.object({ mailId: z.guid(), attempt: z.int() }).parse(payload);
    const [mail] = await db
      .update(mails)
      .set({ attempts: sql`${mails.attempts} + 1` })
      .where(
        and(
          eq(mails.id, mailId),
          eq(mails.status, "queued"),
          isOwnAttempt(mails.attempts, attempt, earlierRuns),
        ),
      )
      .returning();
    if (!mail) return;

    let providerMessageId: string | undefined;
    try {
      const outgoing = await composeMail(services, mail);
      if (outgoing) providerMessageId = (await mailer.send(outgoing)).messageId;
    } catch (error) {
      return recordFailure(services, mail, error);
    }
    const status = providerMessageId === undefined ? "dropped" : "sent";
    await transact(services, system, async (change) => {
      if (providerMessageId !== undefined) await recordMergeDelivery(change, mail, providerMessageId);
      await change.tx
        .update(mails)
        .set({ status, providerMessageId, finishedAt: change.now })
        .where(eq(mails.id, mailId));
    });
  },
};
