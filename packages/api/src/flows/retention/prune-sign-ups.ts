import { decoyPasskeys, users } from "@keyfold/db";
import { and, eq, inArray, isNull, lte } from "drizzle-orm";
import { audit } from "../../core/audit/audit";
import type { Change } from "../../core/change";
import { inBatches } from "../../core/delete-in-batches";
import { removeAccounts } from "../../core/erasure/remove-accounts";
import { retirePasskeys } from "../../core/passkeys/retired-passkeys";
import type { Services } from "../../core/services";
import { requireCompleteRegistry } from "../../core/tables/registry";

const batchSize = 200;

async function removeSignUps(change: Change, before: Date): Promise<number> {
  const abandoned = await change.tx
    .select({ id: users.id })
    .from(users)
    .where(
      and(
        eq(users.source, "signup"),
        eq(users.status, "active"),
        isNull(users.emailVerifiedAt),
        lte(users.createdAt, before),
      ),
    )
    .limit(batchSize)
    .for("update", { skipLocked: true });
  if (abandoned.length === 0) return 0;
  await removeAccounts(
    change,
    abandoned.map(({ id }) => id),
  );
  await audit(change, "retention.applied", null, { period: "unverifiedDays", deleted: abandoned.length });
  return abandoned.length;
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
  await requireCompleteRegistry(services.db, services.config);
  await inBatches(services, batchSize, (change) => removeSignUps(change, before));
  await inBatches(services, batchSize, (change) => removeDecoys(change, before));
}
