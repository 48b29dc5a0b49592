import { type Dispute, disputes, privacyRequests, type User } from "@keyfold/db";
import { and, eq, isNull, type SQL } from "drizzle-orm";
import { type Change, system } from "../../base/change";
import { audit, userTarget } from "../../records/audit/audit";
import { setStanding, standingOf } from "../accounts/standing";
import { queuePurges } from "../erasure/queue-purges";

const holdingShut = (userId: string): SQL | undefined =>
  and(eq(disputes.userId, userId), isNull(disputes.resolvedAt));

/** Suspends a locked account for a dispute. Returns whether the suspension is the disputes' own to lift. */
export async function suspendForDispute(change: Change, user: User, disputeId: string): Promise<boolean> {
  if ((await standingOf(change, user)) === "suspended")
    return (
      (await change.tx.$count(disputes, and(holdingShut(user.id), eq(disputes.ownsSuspension, true)))) > 0
    );
  await setStanding(change, user, "suspended");
  await audit({ ...change, actor: system }, "user.suspended", userTarget(user.id), { disputeId });
  return true;
}

/** Once no dispute holds the locked account shut, lifts their suspension and lets a purge go ahead. */
export async function releaseAccount(change: Change, user: User, dispute: Dispute): Promise<void> {
  if ((await change.tx.$count(disputes, holdingShut(user.id))) > 0) return;
  await queuePurges(change, eq(privacyRequests.userId, user.id));
  if (!dispute.ownsSuspension) return;
  await setStanding(change, user, "active");
  await audit(change, "user.reinstated", userTarget(user.id), { disputeId: dispute.id });
}
