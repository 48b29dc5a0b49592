import {
  auditLog,
  type Executor,
  mails,
  mailStatuses,
  type MergeSide,
  mergeStatuses,
  users,
} from "@keyfold/db";
import { and, eq, gt, inArray, notInArray } from "drizzle-orm";
import { z } from "zod";
import { nameAuditRows, type NamedAuditRow, namedAuditRow } from "../../../records/audit/named-rows";
import { audit } from "../../../records/audit/audit";
import { type Actor, type Caller, transact } from "../../../base/change";
import { after, minuteMs } from "../../../base/durations";
import { mergeTarget } from "../../../identity/merges/merge-audit";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { unlessTombstone } from "../../../identity/accounts/tombstone-address";
import { isoTime } from "../../../base/schemas/outputs";
import type { Services } from "../../../base/services";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { resendsPerMerge, triesPerCode } from "../merge-limits";
import { idInput } from "../merge-procedures";
import { type LoadedMerge, loadMerge } from "../merge-store";
import { accountView } from "./schemas";

const timelineLength = 500;
const viewed = "merge.viewed";

const partyView = accountView.extend({
  /** Null for a tombstone. */
  email: z.string().nullable(),
  /** Of the latest code or reversal notice to this address. */
  mailStatus: z.enum(mailStatuses).nullable(),
  /** For the code that was mailed to this address. */
  triesLeft: z.number(),
  reversalConfirmedAt: isoTime.nullable(),
});

const mergeView = z.object({
  mergeId: z.string(),
  status: z.enum(mergeStatuses),
  primaryUserId: z.string(),
  secondaryUserId: z.string(),
  primary: partyView,
  secondary: partyView,
  ticket: z.string(),
  initiatedBy: z.string(),
  resendsLeft: z.number(),
  failure: z.string().nullable(),
  createdAt: isoTime,
  expiresAt: isoTime,
  swappedAt: isoTime.nullable(),
  primaryVerifiedAt: isoTime.nullable(),
  secondaryVerifiedAt: isoTime.nullable(),
  completedAt: isoTime.nullable(),
  reversibleUntil: isoTime.nullable(),
  reversalDueAt: isoTime.nullable(),
  reversalBlockedAt: isoTime.nullable(),
  endedAt: isoTime.nullable(),
  tombstonedAt: isoTime.nullable(),
  /** Oldest first. Each try shows by its result, so `merge.verification_attempt` is left out. */
  timeline: z.array(namedAuditRow),
});

async function viewParty(
  db: Executor,
  { parties }: LoadedMerge,
  side: MergeSide,
): Promise<z.input<typeof partyView>> {
  const { userId, mailId, codeTries, reversalConfirmedAt } = parties[side];
  const [user] = await db.select().from(users).where(eq(users.id, userId));
  if (!user) throw new KeyfoldError("not_found");
  const [mail] = mailId
    ? await db.select({ status: mails.status }).from(mails).where(eq(mails.id, mailId))
    : [];
  const triesLeft = triesPerCode - codeTries;
  return {
    ...user,
    email: unlessTombstone(user.email),
    mailStatus: mail?.status ?? null,
    triesLeft,
    reversalConfirmedAt,
  };
}

async function readTimeline({ db, keyring }: Services, mergeId: string): Promise<NamedAuditRow[]> {
  const rows = await db
    .select()
    .from(auditLog)
    .where(
      and(
        eq(auditLog.targetId, mergeId),
        notInArray(auditLog.action, ["merge.verification_attempt", viewed]),
      ),
    )
    // Refused guesses are the only rows without a limit, so they are the first to be cut.
    .orderBy(
      inArray(auditLog.action, ["merge.verification_failed", "merge.verification_refused"]),
      auditLog.id,
    )
    .limit(timelineLength);
  return nameAuditRows(
    db,
    keyring,
    rows.sort((one, other) => one.id - other.id),
  );
}

/** The page reads a merge every few seconds while it is open, so one row stands for an operator's next five minutes. */
async function auditRead(ctx: Caller & { actor: Actor }, mergeId: string): Promise<void> {
  const lately = and(
    eq(auditLog.targetId, mergeId),
    eq(auditLog.action, viewed),
    eq(auditLog.actorId, ctx.actor.id ?? ""),
    gt(auditLog.at, after(ctx.clock.now(), -5 * minuteMs)),
  );
  if ((await ctx.db.$count(auditLog, lately)) === 0)
    await transact(ctx, ctx.actor, (change) => audit(change, viewed, mergeTarget(mergeId)));
}

export const getMerge = operatorProcedure("merges:read")
  .input(z.object({ mergeId: idInput }))
  .output(mergeView)
  .query(async ({ ctx, input: { mergeId } }) => {
    const { db } = ctx;
    const loaded = await loadMerge(db, mergeId);
    await auditRead(ctx, mergeId);
    const [primary, secondary, timeline] = await Promise.all([
      viewParty(db, loaded, "primary"),
      viewParty(db, loaded, "secondary"),
      readTimeline(ctx, mergeId),
    ]);
    const resendsLeft = resendsPerMerge - loaded.merge.resends;
    return { ...loaded.merge, mergeId, primary, secondary, resendsLeft, timeline };
  });
