import { type Breach, breachCustomers, type Executor, mails, users } from "@keyfold/db";
import { and, count, eq, inArray, sql } from "drizzle-orm";
import { z } from "zod";
import { transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { sha256 } from "../../../base/keys/keyring";
import { breachLetters } from "../../../records/mail/letters/en/breaches";
import { renderLetter } from "../../../records/mail/render-letter";
import { audited } from "../../../base/schemas/outputs";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { auditBreach, findBreach, lockBreach, saveBreach } from "./breach-record";
import { wakeFeeder } from "./feed-notices";
import { breachId } from "./inputs";
import { noticeOf } from "./notice";

/** A mail that failed never arrived, unless an operator has since retried it on its own. */
const notYetMailed = ({ id }: Breach) =>
  and(
    eq(breachCustomers.breachId, id),
    inArray(breachCustomers.notice, ["listed", "failed"]),
    sql`not exists (select from ${mails} where ${mails.id} = ${breachCustomers.mailId} and ${mails.status} in ('queued', 'sent'))`,
  );

/** `previewId` changes with the words, and with who would get them. */
async function plan(
  executor: Executor,
  breach: Breach,
): Promise<{ previewId: string; recipients: number; unreachable: number }> {
  const notice = noticeOf(breach);
  const [{ listed, recipients, whom } = { listed: 0, recipients: 0, whom: "" }] = await executor
    .select({
      listed: count(),
      recipients: count(users.emailVerifiedAt),
      whom: sql<string>`sum(hashtextextended(${users.id}::text, 0))::text`,
    })
    .from(breachCustomers)
    .innerJoin(users, eq(users.id, breachCustomers.userId))
    .where(notYetMailed(breach));
  const previewId = sha256(JSON.stringify([breach.id, notice, whom])).toString("base64url");
  return { previewId, recipients, unreachable: listed - recipients };
}

export const previewBreachMail = operatorProcedure("breaches:manage")
  .input(breachId)
  .output(
    z.object({
      previewId: z.string(),
      subject: z.string(),
      text: z.string(),
      recipients: z.number(),
      /** Affected, but with an address that was never verified, and so may be someone else's. */
      unreachable: z.number(),
    }),
  )
  .query(async ({ ctx, input }) => {
    const breach = await findBreach(ctx.db, input.breachId);
    const letter = breachLetters.breach_notice({ app: ctx.config.appName }, noticeOf(breach));
    const { subject, text } = renderLetter(letter, ctx, "en");
    return { subject, text, ...(await plan(ctx.db, breach)) };
  });

export const mailCustomers = operatorProcedure("breaches:manage")
  .input(breachId.extend({ previewId: z.string().max(100) }))
  .output(audited.extend({ recipients: z.number() }))
  .mutation(({ ctx, input }) =>
    transact(ctx, ctx.actor, async (change) => {
      const { tx, now } = change;
      const breach = await lockBreach(change, input.breachId);
      if (breach.mailing) throw new KeyfoldError("breach_mail_running");
      const { previewId, recipients } = await plan(tx, breach);
      if (recipients === 0) throw new KeyfoldError("nobody_to_mail");
      if (previewId !== input.previewId) throw new KeyfoldError("preview_outdated");

      // Each failed mail is replaced, so it must not be retried as well.
      const earlier = tx
        .select({ id: breachCustomers.mailId })
        .from(breachCustomers)
        .where(notYetMailed(breach));
      await tx
        .update(mails)
        .set({ status: "dropped" })
        .where(and(eq(mails.status, "failed"), inArray(mails.id, earlier)));
      await tx.update(breachCustomers).set({ notice: "waiting" }).where(notYetMailed(breach));
      // What is still marked as failed was retried on its own, and is followed again.
      await tx
        .update(breachCustomers)
        .set({ notice: "queued" })
        .where(and(eq(breachCustomers.breachId, breach.id), eq(breachCustomers.notice, "failed")));
      await saveBreach(change, breach.id, { notice: noticeOf(breach), mailing: true });
      const auditId = await auditBreach(change, "breach.mail_started", breach, { recipients });
      await wakeFeeder(tx, now);
      return { auditId, recipients };
    }),
  );
