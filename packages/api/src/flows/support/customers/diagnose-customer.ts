import { lockouts, mails, type User } from "@keyfold/db";
import { and, desc, eq, gt, inArray, max } from "drizzle-orm";
import { z } from "zod";
import { currentRestriction } from "../../../identity/accounts/restriction";
import { standingOf } from "../../../identity/accounts/standing";
import type { Change } from "../../../base/change";
import { after } from "../../../base/durations";
import { enrolmentGraceMs, findGhostState } from "../../../identity/ghosts/ghost-state";
import { isoTime } from "../../../base/schemas/outputs";
import { readRegistry } from "../../../base/tables/registry";
import { hasOpenDispute } from "../../../identity/accounts/open-disputes";
import { findPendingRecovery } from "../../../identity/recovery/pending-recovery";

export const finding = z.object({
  problem: z.enum([
    "merged",
    "erasing",
    "suspended",
    "locked",
    "code_locked",
    "ghost",
    "mid_enrollment",
    "no_passkey",
    "unverified",
    "mail_bouncing",
    "restricted",
    "disputed",
    "recovery_pending",
  ]),
  /** The procedure that mends it, where one does. */
  remedy: z
    .enum(["reinstate", "clearLockout", "ghostReset", "sendResetLink", "resetAccess", "correctEmail"])
    .nullable(),
  /** When it ends by itself. */
  until: isoTime.optional(),
});
type Finding = z.input<typeof finding>;

async function findLocks({ tx, now }: Change, { id }: User): Promise<Finding[]> {
  const locks = await tx
    .select({ door: lockouts.door, lockedUntil: max(lockouts.lockedUntil) })
    .from(lockouts)
    .where(and(eq(lockouts.ownerId, id), gt(lockouts.lockedUntil, now)))
    .groupBy(lockouts.door)
    .orderBy(desc(lockouts.door));
  return locks.map(({ door, lockedUntil }) => ({
    problem: door === "passkey" ? "locked" : "code_locked",
    remedy: "clearLockout",
    until: lockedUntil ?? undefined,
  }));
}

async function isBouncing({ tx }: Change, { id, email }: User): Promise<boolean> {
  const [latest] = await tx
    .select({ status: mails.status })
    .from(mails)
    .where(and(eq(mails.userId, id), eq(mails.recipient, email), inArray(mails.status, ["sent", "failed"])))
    .orderBy(desc(mails.createdAt))
    .limit(1);
  return latest?.status === "failed";
}

async function findEnrolmentGap(change: Change, user: User): Promise<Finding[]> {
  const { tx, config } = change;
  const { tables } = await readRegistry(tx, config);
  const { state, credentialCount } = await findGhostState(change, tables, user.email);
  if (state === "ghost_empty_shell") return [{ problem: "ghost", remedy: "ghostReset" }];
  if (state === "mid_enrollment")
    return [{ problem: "mid_enrollment", remedy: null, until: after(user.createdAt, enrolmentGraceMs) }];
  if (credentialCount === 0) return [{ problem: "no_passkey", remedy: "sendResetLink" }];
  return user.emailVerifiedAt ? [] : [{ problem: "unverified", remedy: "sendResetLink" }];
}

/** No link would arrive, so none is offered. A code needs no email, but cannot verify an address. */
function despiteBouncing(user: User, gaps: Finding[]): Finding[] {
  const remedy = user.emailVerifiedAt && user.enrolledAt ? "resetAccess" : "correctEmail";
  return [{ problem: "mail_bouncing", remedy }, ...gaps.map((gap) => ({ ...gap, remedy: null }))];
}

/** What keeps a customer out, in the order in which to mend it. Empty when nothing does. */
export async function diagnoseCustomer(change: Change, user: User): Promise<Finding[]> {
  if (user.status === "merged") return [{ problem: "merged", remedy: null }];
  const locks = await findLocks(change, user);
  if (await hasOpenDispute(change.tx, user.id)) return [{ problem: "disputed", remedy: null }, ...locks];
  const suspension: Finding[] =
    (await standingOf(change, user)) === "suspended" ? [{ problem: "suspended", remedy: "reinstate" }] : [];
  if (user.status === "erasing") return [{ problem: "erasing", remedy: null }, ...suspension, ...locks];
  if (user.status === "suspended") return [...suspension, ...locks];

  const gaps = await findEnrolmentGap(change, user);
  const findings = [...locks, ...((await isBouncing(change, user)) ? despiteBouncing(user, gaps) : gaps)];
  const pending = await findPendingRecovery(change.tx, user.id);
  if (pending) findings.push({ problem: "recovery_pending", remedy: null, until: pending.dueAt });
  const until = currentRestriction(user, change.now);
  if (until) findings.push({ problem: "restricted", remedy: null, until });
  return findings;
}
