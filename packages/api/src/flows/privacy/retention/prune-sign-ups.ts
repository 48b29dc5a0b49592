import { decoyPasskeys, users } from "@keyfold/db";
import { and, eq, gt, inArray, isNull, lte } from "drizzle-orm";
import { discardAccount } from "../../../identity/lifecycle/discard-account";
import { audit } from "../../../records/audit/audit";
import type { Change } from "../../../base/change";
import { inBatches } from "../../../base/delete-in-batches";
import { retirePasskeys } from "../../../identity/passkeys/retired-passkeys";
import type { Services } from "../../../base/services";
import { requireCompleteRegistry } from "../../../base/tables/registry";

/** Each sign-up takes a savepoint, and past 64 of those in a transaction Postgres slows every reader down. */
const batchSize = 50;

/** One that has host rows stays, as it does for a later sign-up. So each batch starts after the last one's ids. */
async function removeSignUps(change: Change, before: Date, afterId: string | undefined): Promise<string[]> {
  const tables = await requireCompleteRegistry(change.tx, change.config);
  const abandoned = await change.tx
    .select({ id: users.id })
    .from(users)
    .where(
      and(
        eq(users.source, "signup"),
        eq(users.status, "active"),
        isNull(users.emailVerifiedAt),
        lte(users.createdAt, before),
        afterId ? gt(users.id, afterId) : undefined,
      ),
    )
    .orderBy(users.id)
    .limit(batchSize)
    .for("update", { skipLocked: true });
  let deleted = 0;
  for (const { id } of abandoned) if (await discardAccount(change, tables, id)) deleted++;
  if (deleted > 0) await audit(change, "retention.applied", null, { period: "unverifiedDays", deleted });
  return abandoned.map(({ id }) => id);
}

async function removeDecoys(change: Change, before: Date): Promise<number> {
  const { tx } = change;
  const due = tx
    .select({ id: decoyPasskeys.id })
    .from(decoyPasskeys)
    .where(lte(decoyPasskeys.createdAt, before));
  const removed = await tx
    .delete(decoyPasskeys)
    .where(inArray(decoyPasskeys.id, due.limit(batchSize)))
    .returning();
  await retirePasskeys(change, removed);
  return removed.length;
}

/** A decoy goes when a real sign-up would, and in the same way, or its passkey would tell that the address is taken. */
export async function pruneSignUps(services: Services, before: Date): Promise<void> {
  let seen: string[] = [];
  await inBatches(services, batchSize, async (change) => {
    seen = await removeSignUps(change, before, seen.at(-1));
    return seen.length;
  });
  await inBatches(services, batchSize, (change) => removeDecoys(change, before));
}
