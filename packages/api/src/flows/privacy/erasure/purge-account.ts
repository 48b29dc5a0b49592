import { merges, type PrivacyRequest, privacyRequests } from "@keyfold/db";
import { readUnmappedTables } from "@keyfold/host-data/map/unmapped-tables";
import { and, eq, lte, not, type SQL } from "drizzle-orm";
import { lockUser } from "../../../identity/accounts/lock-account";
import { raiseAlert } from "../../../records/alerts/raise-alert";
import { audit, userTarget } from "../../../records/audit/audit";
import { erasedUserId } from "../../../records/audit-chain/forget-user";
import { type Change, system, transact } from "../../../base/change";
import { after } from "../../../base/durations";
import { purgeAccounts } from "../../../identity/erasure/purge-accounts";
import { describeError } from "../../../base/errors/describe-error";
import { explainFailure, isPassing } from "../../../base/errors/job-failure";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import type { Job } from "../../../base/jobs";
import { lockPerson } from "../../../identity/erasure/lock-person";
import { attemptPayload, queueAttempt, requestJobs, retryPauseMs } from "../request-store";
import { clockTime } from "../../../base/queries/clock-time";
import { settleClocks } from "../../../identity/recovery/pause-clocks";
import { isDisputed } from "../../../identity/accounts/open-disputes";

const isDue = ({ id, attempts }: Pick<PrivacyRequest, "id" | "attempts">, now: Date): SQL | undefined =>
  and(
    eq(privacyRequests.id, id),
    eq(privacyRequests.status, "scheduled"),
    eq(privacyRequests.attempts, attempts),
    lte(privacyRequests.purgeAt, clockTime(now)),
    not(isDisputed(privacyRequests.userId)),
  );

async function purge(change: Change, request: PrivacyRequest): Promise<void> {
  const { tx, now } = change;
  const accounts = request.userId ? await lockPerson(change, request.userId) : [];

  const unmapped = await readUnmappedTables(tx, change.config);
  // A cancellation holds the account's lock too, so exactly one of the two finds the request still scheduled.
  const claimed = await tx
    .update(privacyRequests)
    .set({ status: "erased", finishedAt: now, nextAttemptAt: null, lastError: null, unmapped })
    .where(isDue(request, now))
    .returning({ id: privacyRequests.id });
  if (claimed.length === 0 || !request.userId) return;

  const reversing = and(eq(merges.primaryUserId, request.userId), eq(merges.status, "reversal_pending"));
  if ((await tx.$count(merges, reversing)) > 0)
    throw new KeyfoldError("account_not_open", {
      message: "A merge into this account is being reversed. The purge follows that.",
    });

  // It is written first, so that its target is hashed with the rest of the account's history.
  await audit(change, "user.erased", userTarget(request.userId), {
    requestId: request.id,
    accounts: accounts.length,
  });
  const erased = userTarget(erasedUserId(change.keyring, request.userId));
  for (const effect of await purgeAccounts(change, accounts)) {
    const action = effect.change === "spared" ? "privacy.purge_spared" : "privacy.purge_cascaded";
    await audit(change, action, erased, { requestId: request.id, ...effect });
  }
}

/** There is no last attempt: the duty to erase does not lapse. */
async function recordFailure(change: Change, request: PrivacyRequest, lastError: string): Promise<void> {
  const { tx, now } = change;
  if (request.userId) await lockUser(change, request.userId);
  const attempts = request.attempts + 1;
  const nextAttemptAt = after(now, retryPauseMs(attempts));
  const [failed] = await tx
    .update(privacyRequests)
    .set({ attempts, nextAttemptAt, lastError })
    .where(isDue(request, now))
    .returning();
  if (!failed) return;

  await queueAttempt(tx, failed, nextAttemptAt);
  if (!failed.userId) return;
  const [target, facts] = [userTarget(failed.userId), { requestId: failed.id, cause: lastError }];
  if (lastError !== request.lastError) await audit(change, "privacy.purge_failed", target, facts);
  await raiseAlert(change, "purge_failed", target, facts);
}

export const purgeAccount: Job = {
  name: requestJobs.erasure,
  async run(services, payload) {
    const { db, clock, log } = services;
    const { requestId, attempt } = attemptPayload.parse(payload);
    await settleClocks(services);
    const [request] = await db
      .select()
      .from(privacyRequests)
      .where(isDue({ id: requestId, attempts: attempt }, clock.now()));
    if (!request) return;

    try {
      await transact(services, system, (change) => purge(change, request));
    } catch (error) {
      if (isPassing(error)) throw error;
      log.error({ privacyRequestId: requestId, error: describeError(error) }, "purge failed");
      await transact(services, system, (change) => recordFailure(change, request, explainFailure(error)));
    }
  },
};
