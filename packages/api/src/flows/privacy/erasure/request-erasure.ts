import { merges, type PrivacyRequest, tokens, type User, users } from "@keyfold/db";
import { and, eq, inArray, max } from "drizzle-orm";
import { z } from "zod";
import { lockExistingUser } from "../../../identity/accounts/lock-account";
import { requireUnrestricted } from "../../../identity/accounts/restriction";
import { audit, userTarget } from "../../../records/audit/audit";
import type { Change } from "../../../base/change";
import { after, dayMs, hourMs } from "../../../base/durations";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { mailLink } from "../../../records/mail/queue-mail";
import { cancelOpenMerge } from "../../../identity/merges/end-merge";
import { customerRealm } from "../../../base/realms";
import { clearCookie } from "../../../base/request/cookies";
import { periodMs } from "../retention/periods";
import { noInput } from "../../../base/schemas/inputs";
import { isoTime } from "../../../base/schemas/outputs";
import { changeOwnAccount, revokeSessions } from "../../../identity/sessions/session-store";
import { issueToken, revokeTokens } from "../../../identity/tokens/token-store";
import { steppedUpProcedure } from "../../../identity/guards/customer-procedures";
import { type Filing, openRequest } from "../request-store";
import { dropPendingRecovery } from "../../../identity/recovery/pending-recovery";

/** However long a letter lay unopened, it may be forged, so the owner still gets this long to object. */
const shortestCoolingMs = 7 * dayMs;

/** A purge takes absorbed accounts along, so it waits for as long as their holders could still get them back. */
async function lastReversalTime({ tx, config, now }: Change, userId: string): Promise<Date> {
  const [latest] = await tx
    .select({ until: max(merges.reversibleUntil) })
    .from(merges)
    .where(and(eq(merges.primaryUserId, userId), inArray(merges.status, ["completed", "reversal_pending"])));
  // The further hour is for the reversal's job to run.
  return latest?.until ? after(latest.until, (config.merge.holdHours + 1) * hourMs) : now;
}

async function purgeTime(change: Change, userId: string, receivedAt: Date): Promise<Date> {
  const coolingMs = periodMs(change.config, "erasureDays");
  const bounds = [
    after(receivedAt, coolingMs),
    after(change.now, Math.min(coolingMs, shortestCoolingMs)),
    await lastReversalTime(change, userId),
  ];
  return new Date(Math.max(...bounds.map(Number)));
}

/** Closes a locked account at once, and schedules its purge. */
export async function closeAccount(
  change: Change,
  user: User,
  filing?: Filing,
): Promise<PrivacyRequest & { purgeAt: Date }> {
  const { id: userId, status, email } = user;
  if (status !== "active" && status !== "suspended") throw new KeyfoldError("account_not_open");
  const purgeAt = await purgeTime(change, userId, filing?.receivedAt ?? change.now);

  await change.tx.update(users).set({ status: "erasing" }).where(eq(users.id, userId));
  const sessionsRevoked = await revokeSessions(change, customerRealm, userId);
  await revokeTokens(change, eq(tokens.userId, userId));
  await dropPendingRecovery(change, userId, "erasure");
  await cancelOpenMerge(change, userId, "erasure");
  const request = await openRequest(
    change,
    { kind: "erasure", status: "scheduled", userId, purgeAt, statusBefore: status },
    filing,
  );
  if (user.emailVerifiedAt) {
    const token = await issueToken(change, {
      purpose: "cancel_erasure",
      userId,
      sentTo: email,
      expiresAt: purgeAt,
    });
    await mailLink(change, "erasure_scheduled", token, { purgeAt: purgeAt.toISOString(), filed: !!filing });
  }
  await audit(change, "user.erasure_requested", userTarget(userId), {
    requestId: request.id,
    purgeAt: purgeAt.toISOString(),
    sessionsRevoked,
  });
  return { ...request, purgeAt };
}

export const requestErasure = steppedUpProcedure
  .input(noInput)
  .output(z.object({ purgeAt: isoTime }))
  .mutation(async ({ ctx }) => {
    const { purgeAt } = await changeOwnAccount(ctx, async (change) => {
      const user = await lockExistingUser(change, ctx.session.owner.id);
      requireUnrestricted(user, change.now);
      return closeAccount(change, user);
    });
    if (ctx.session.carrier === "cookie") clearCookie(ctx, ctx.realm.cookie);
    return { purgeAt };
  });
