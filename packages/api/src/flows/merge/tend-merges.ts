import { merges } from "@keyfold/db";
import { and, eq, isNull, lte, type SQL } from "drizzle-orm";
import { audit } from "../../records/audit/audit";
import { type Change, system, transact } from "../../base/change";
import { describeError } from "../../base/errors/describe-error";
import type { Job } from "../../base/jobs";
import { endMerge } from "../../identity/merges/end-merge";
import { mergeTarget } from "../../identity/merges/merge-audit";
import { retentionCutoff } from "../privacy/retention/periods";
import { reportRetentionFailure } from "../../records/alerts/report-failure";
import type { Services } from "../../base/services";
import { type LockedMerge, lockMerge, updateMerge } from "./merge-store";
import { queueReversal } from "./reversal/run-reversal";
import { tellBoth } from "./tell-holders";
import { tombstone } from "./tombstone";

/** Takes one step for each merge that is due, and still is once it is locked. One that fails holds up no other. */
async function forEachDue(
  services: Services,
  due: SQL | undefined,
  step: (change: Change, locked: LockedMerge) => Promise<unknown>,
  onFailure?: (error: unknown) => Promise<void>,
): Promise<void> {
  for (const { id } of await services.db.select({ id: merges.id }).from(merges).where(due)) {
    await transact(services, system, async (change) => {
      const locked = await lockMerge(change, id);
      if ((await change.tx.$count(merges, and(eq(merges.id, id), due))) > 0) await step(change, locked);
    }).catch((error: unknown) => {
      services.log.error({ mergeId: id, error: describeError(error) }, "merge step failed");
      return onFailure?.(error);
    });
  }
}

async function remind(change: Change, locked: LockedMerge): Promise<void> {
  await updateMerge(change, locked.merge.id, { remindAt: null });
  await tellBoth(change, "merge_reminder", locked);
  await audit(change, "merge.reminded", mergeTarget(locked.merge.id));
}

/** For a reversal that had to wait. It locks no account: a running job holds both. */
function queueDueReversals(services: Services): Promise<void> {
  return transact(services, system, async (change) => {
    const { tx, now } = change;
    const due = await tx
      .select({ id: merges.id })
      .from(merges)
      .where(and(eq(merges.status, "reversal_pending"), lte(merges.reversalDueAt, now)));
    for (const { id } of due) await queueReversal(change, id);
  });
}

export const tendMerges: Job = {
  name: "tend-merges",
  schedule: "* * * * *",
  async run(services) {
    const now = services.clock.now();
    const waiting = eq(merges.status, "initiated");
    await queueDueReversals(services);
    await forEachDue(services, and(waiting, lte(merges.expiresAt, now)), (change, { merge }) =>
      endMerge(change, merge, "expired", { reason: "not_verified_in_time" }),
    );
    await forEachDue(services, and(waiting, lte(merges.remindAt, now)), remind);
  },
};

export const tombstoneMerged: Job = {
  name: "tombstone-merged",
  schedule: "23 * * * *",
  run(services) {
    const now = services.clock.now();
    const due = and(
      eq(merges.status, "completed"),
      isNull(merges.tombstonedAt),
      lte(merges.reversibleUntil, now),
      lte(merges.completedAt, retentionCutoff(services.config, "mergedDays", now)),
    );
    return forEachDue(services, due, tombstone, (error) =>
      reportRetentionFailure(services, "mergedDays", error),
    );
  },
};
