import {
  type Executor,
  type Merge,
  merges,
  pendingRecoveries,
  type MergeSide,
  mergeSides,
  type User,
} from "@keyfold/db";
import { and, inArray, or } from "drizzle-orm";
import { currentRestriction } from "../../identity/accounts/restriction";
import { timeInWords } from "../../base/languages/format";
import { involving } from "../../identity/merges/end-merge";
import type { Sides } from "./merge-store";

const closedAs = {
  erased: "was erased",
  suspended: "is suspended",
  erasing: "is being erased",
  merged: "was already merged into another",
};

function ownObstacle(user: User, now: Date): string | undefined {
  if (user.status !== "active") return closedAs[user.status];
  if (!user.emailVerifiedAt) return "has not verified its address";
  const restricted = currentRestriction(user, now);
  return restricted
    ? `is restricted until ${timeInWords(restricted.toISOString())}, after a recovery`
    : undefined;
}

function obstacleFrom(other: Merge, userId: string, side: MergeSide, now: Date): string | undefined {
  if (other.primaryUserId !== userId && other.secondaryUserId !== userId) return undefined;
  if (other.open) return "is in another open merge";
  if (other.status === "reversal_pending") return "is having an earlier merge reversed";
  const until = other.reversibleUntil;
  return side === "secondary" && other.primaryUserId === userId && until && now < until
    ? `absorbed another in a merge that can be reversed until ${timeInWords(until.toISOString())}`
    : undefined;
}

/** Why two accounts cannot be merged, in sentences for the operator. `mergeId` is their own merge, if it has begun. */
export async function findObstacles(
  executor: Executor,
  accounts: Sides<User>,
  now: Date,
  mergeId?: string,
): Promise<string[]> {
  const related = await executor
    .select()
    .from(merges)
    .where(
      and(
        or(involving(accounts.primary.id), involving(accounts.secondary.id)),
        inArray(merges.status, ["initiated", "verified", "in_progress", "completed", "reversal_pending"]),
      ),
    );
  const recovering = await executor
    .select({ userId: pendingRecoveries.ownerId })
    .from(pendingRecoveries)
    .where(inArray(pendingRecoveries.ownerId, [accounts.primary.id, accounts.secondary.id]));
  const others = related.filter(({ id }) => id !== mergeId);
  return mergeSides.flatMap((side) => {
    const user = accounts[side];
    const waiting = recovering.some(({ userId }) => userId === user.id)
      ? "has a recovery in its waiting period"
      : undefined;
    const found = [
      ownObstacle(user, now),
      waiting,
      ...others.map((other) => obstacleFrom(other, user.id, side, now)),
    ];
    return [...new Set(found)].flatMap((obstacle) => (obstacle ? `The ${side} account ${obstacle}.` : []));
  });
}
