import { type Breach, breachCustomers, breaches, mails, type Transaction, users } from "@keyfold/db";
import { and, count, eq, inArray, sql } from "drizzle-orm";
import { type Change, system, transact } from "../../../base/change";
import { after } from "../../../base/durations";
import { type Job, wakeJob } from "../../../base/jobs";
import { roomForBulkMail, stalledPauseMs } from "../../../records/mail/bulk-mail";
import type { NoticeFacts } from "../../../records/mail/letters/breach-facts";
import { queueMail } from "../../../records/mail/queue-mail";
import { auditBreach, saveBreach } from "./breach-record";
import { countNotices } from "./notice";

const jobName = "feed-breach-notices";

export const wakeFeeder = (tx: Transaction, runAt: Date): Promise<void> => wakeJob(tx, jobName, runAt);

const inState = ({ id }: Breach, state: "waiting" | "queued") =>
  and(eq(breachCustomers.breachId, id), eq(breachCustomers.notice, state));

/** Notes how queued mail has fared, and counts what is still under way. */
async function settle({ tx }: Change, breach: Breach): Promise<{ unsettled: number; putOff: number }> {
  const status = sql`(select status from ${mails} where ${mails.id} = ${breachCustomers.mailId})`;
  await tx
    .update(breachCustomers)
    .set({ notice: sql`case ${status} when 'sent' then 'sent' else 'failed' end` })
    .where(and(inState(breach, "queued"), sql`${status} is distinct from 'queued'`));
  const [underWay = { unsettled: 0, putOff: 0 }] = await tx
    .select({ unsettled: count(), putOff: count(mails.lastError) })
    .from(breachCustomers)
    .innerJoin(mails, eq(mails.id, breachCustomers.mailId))
    .where(inState(breach, "queued"));
  return underWay;
}

/** A customer's row changes in the transaction that queues their mail, so a crash neither skips nor repeats one. */
async function queueNext(change: Change, breach: Breach, room: number): Promise<number> {
  const { tx } = change;
  const waiting = await tx
    .select({ userId: breachCustomers.userId })
    .from(breachCustomers)
    .where(inState(breach, "waiting"))
    .orderBy(breachCustomers.userId)
    .limit(room);
  const ids = waiting.map(({ userId }) => userId);
  // An account that is busy, perhaps being purged, is left for the next round.
  const free = await tx
    .select()
    .from(users)
    .where(inArray(users.id, ids))
    .for("key share", { skipLocked: true });

  for (const { id: userId, email, emailVerifiedAt } of free) {
    const mailId = emailVerifiedAt
      ? await queueMail(change, "breach_notice", { to: email, userId }, breach.notice as NoticeFacts)
      : null;
    await tx
      .update(breachCustomers)
      .set({ notice: mailId ? "queued" : "skipped", mailId })
      .where(and(eq(breachCustomers.breachId, breach.id), eq(breachCustomers.userId, userId)));
  }
  return free.length;
}

async function feed(change: Change, breach: Breach): Promise<void> {
  const { tx, now } = change;
  const { unsettled, putOff } = await settle(change, breach);
  const room = roomForBulkMail({ unsettled, putOff });
  // Queued after this round's mail, the job comes round again as that drains.
  if (room > 0 && (await queueNext(change, breach, room)) > 0) return wakeFeeder(tx, now);

  const counts = unsettled === 0 && (await countNotices(tx, breach.id));
  if (!counts || counts.waiting > 0) return wakeFeeder(tx, after(now, stalledPauseMs));
  const { sent, failed, skipped } = counts;
  await saveBreach(change, breach.id, { mailing: false });
  await auditBreach(change, "breach.mail_finished", breach, { sent, failed, skipped });
}

/** Feeds the mail queue a few notices at a time. The schedule picks the work up after a crash. */
export const feedNotices: Job = {
  name: jobName,
  schedule: "* * * * *",
  async run(services) {
    const mailing = eq(breaches.mailing, true);
    for (const { id } of await services.db.select({ id: breaches.id }).from(breaches).where(mailing)) {
      await transact(services, system, async (change) => {
        const [breach] = await change.tx
          .select()
          .from(breaches)
          .where(and(eq(breaches.id, id), mailing))
          .for("no key update");
        if (breach) await feed(change, breach);
      });
    }
  },
};
