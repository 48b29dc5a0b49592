import type { Merge } from "@keyfold/db";
import { secondMs } from "../../base/durations";

/** How often a server that answers reversal links says so. */
export const noteLinksEveryMs = 5 * secondMs;

/** Whether servers have been silent for so long that the links cannot have worked. */
export function hasLapsed({ linksWorkedAt }: Merge, now: Date): boolean {
  return linksWorkedAt !== null && now.getTime() - linksWorkedAt.getTime() > 6 * noteLinksEveryMs;
}

/** A hold that ran out during a lapse is not over: the next server to answer gives the lost time back. */
export function isOnHold(merge: Merge, now: Date): boolean {
  const { status, reversalDueAt, linksWorkedAt } = merge;
  if (status !== "reversal_pending" || !reversalDueAt) return false;
  return now < reversalDueAt || (hasLapsed(merge, now) && (linksWorkedAt ?? now) < reversalDueAt);
}
