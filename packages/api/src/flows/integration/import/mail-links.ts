import { importLinks, mails, users } from "@keyfold/db";
import { and, count, eq, inArray, isNull } from "drizzle-orm";
import { mailEnrolmentLink } from "../../../identity/lifecycle/create-account";
import { audit } from "../../../records/audit/audit";
import { type Change, system, transact } from "../../../base/change";
import { after } from "../../../base/durations";
import { type Job, wakeJob } from "../../../base/jobs";
import { takeLock } from "../../../base/queries/locks";
import { roomForBulkMail, stalledPauseMs } from "../../../records/mail/bulk-mail";
import { isOpen, type Row } from "./check-row";

const jobName = "feed-import-links";

/** Puts down for a link those who never had a passkey or such a link, from an earlier run too. Returns how many. */
export async function requestLinks({ tx, now }: Change, rows: Row[], dryRun: boolean): Promise<number> {
  const ids = rows.flatMap(({ userId, additions }) => (additions ? [] : (userId ?? [])));
  const due = await tx
    .select({ userId: users.id })
    .from(users)
    .leftJoin(importLinks, eq(importLinks.userId, users.id))
    .where(
      and(
        inArray(users.id, ids),
        eq(users.status, "active"),
        isNull(users.enrolledAt),
        isNull(importLinks.userId),
      ),
    );
  if (dryRun) {
    const unborn = rows.filter(isOpen).filter(({ person }) => !person.suspended && !person.passkeys.length);
    return due.length + unborn.length;
  }
  if (due.length === 0) return 0;
  await tx.insert(importLinks).values(due.map(({ userId }) => ({ userId, requestedAt: now })));
  await wakeJob(tx, jobName, now);
  return due.length;
}

/** A row is marked in the transaction that queues its mail, so a crash neither skips nor repeats one. */
async function queueNext(change: Change, room: number): Promise<number> {
  const { tx, now } = change;
  // An account that is busy, perhaps being purged, is left for the next round.
  const next = await tx
    .select({ user: users })
    .from(importLinks)
    .innerJoin(users, eq(users.id, importLinks.userId))
    .where(isNull(importLinks.handledAt))
    .orderBy(importLinks.requestedAt)
    .limit(room)
    .for("update", { skipLocked: true });
  const stillDue = next.filter(({ user }) => user.status === "active" && !user.enrolledAt);
  for (const { user } of stillDue) await mailEnrolmentLink(change, user);

  const ids = next.map(({ user }) => user.id);
  await tx.update(importLinks).set({ handledAt: now }).where(inArray(importLinks.userId, ids));
  if (stillDue.length > 0) await audit(change, "import.links_sent", null, { links: stillDue.length });
  return next.length;
}

async function feed(change: Change): Promise<void> {
  const { tx, now } = change;
  await takeLock(tx, jobName);
  const [waiting] = await tx.select().from(importLinks).where(isNull(importLinks.handledAt)).limit(1);
  if (!waiting) return;

  const [underWay = { unsettled: 0, putOff: 0 }] = await tx
    .select({ unsettled: count(), putOff: count(mails.lastError) })
    .from(mails)
    .where(and(eq(mails.status, "queued"), eq(mails.kind, "account_created")));
  const room = roomForBulkMail(underWay);
  const moved = room > 0 && (await queueNext(change, room)) > 0;
  // Queued after this round's mail, the job comes round again as that drains.
  await wakeJob(tx, jobName, moved ? now : after(now, stalledPauseMs));
}

/** Feeds the mail queue a few links at a time, each minted only then. The schedule picks the work up after a crash. */
export const feedImportLinks: Job = {
  name: jobName,
  schedule: "* * * * *",
  run: (services) => transact(services, system, feed),
};
