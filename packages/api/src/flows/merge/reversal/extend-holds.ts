import { type Merge, mergeParties, merges } from "@keyfold/db";
import { and, eq, exists, isNotNull, isNull, lt, or } from "drizzle-orm";
import { type Change, system, transact } from "../../../base/change";
import { after, hourMs, secondMs } from "../../../base/durations";
import type { Services } from "../../../base/services";
import { mergeTarget } from "../../../identity/merges/merge-audit";
import { audit } from "../../../records/audit/audit";
import { updateMerge } from "../merge-store";
import { hasLapsed } from "../reversal-hold";
import { queueReversal } from "./run-reversal";

async function giveTimeBack(change: Change, { id, reversalDueAt, linksWorkedAt }: Merge): Promise<void> {
  if (!reversalDueAt) return;
  const { now, config } = change;
  const holdMs = config.merge.holdHours * hourMs;
  const leftMs = linksWorkedAt ? Math.min(reversalDueAt.getTime() - linksWorkedAt.getTime(), holdMs) : holdMs;
  const dueAt = after(now, leftMs);
  if (dueAt <= reversalDueAt) return;
  await updateMerge(change, id, { reversalDueAt: dueAt });
  await queueReversal(change, id, dueAt);
  const seconds = Math.ceil((dueAt.getTime() - reversalDueAt.getTime()) / secondMs);
  await audit(change, "merge.reversal_hold_extended", mergeTarget(id), { seconds });
}

/**
 * Records that this server answers reversal links, and extends each hold by any time in which none did. A server
 * that is starting cannot know of the time since the last record, so all of that is given back.
 */
export async function noteLinksWork(services: Services, { starting = false } = {}): Promise<void> {
  const { db } = services;
  const awaitsAnswer = and(
    eq(mergeParties.mergeId, merges.id),
    isNotNull(mergeParties.mailId),
    isNull(mergeParties.reversalConfirmedAt),
  );
  const held = and(
    eq(merges.status, "reversal_pending"),
    or(isNull(merges.linksWorkedAt), lt(merges.linksWorkedAt, merges.reversalDueAt)),
    exists(db.select().from(mergeParties).where(awaitsAnswer)),
  );
  if ((await db.$count(merges, held)) === 0) return;

  await transact(services, system, async (change) => {
    const { tx, now } = change;
    for (const merge of await tx
      .select()
      .from(merges)
      .where(held)
      .for("no key update", { skipLocked: true })) {
      if (starting || hasLapsed(merge, now)) await giveTimeBack(change, merge);
      await updateMerge(change, merge.id, { linksWorkedAt: now });
    }
  });
}
