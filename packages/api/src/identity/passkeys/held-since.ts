import { mergeParties, merges, type Passkey } from "@keyfold/db";
import { and, desc, eq, inArray } from "drizzle-orm";
import type { Change } from "../../base/change";
import { passkeyReference } from "./passkey-reference";

type ArrivalOf = (passkey: Pick<Passkey, "id" | "createdAt">) => Date | undefined;

/** Tells when a merge brought a passkey to the account, if one did. However old it is, it is new to this account. */
export async function readMergeArrivals({ tx, keyring }: Change, userId: string): Promise<ArrivalOf> {
  const absorbed = await tx
    .select({ at: merges.completedAt, ownPasskeys: mergeParties.passkeys })
    .from(merges)
    .innerJoin(mergeParties, and(eq(mergeParties.mergeId, merges.id), eq(mergeParties.userId, userId)))
    .where(and(eq(merges.primaryUserId, userId), inArray(merges.status, ["completed", "reversal_pending"])))
    .orderBy(desc(merges.completedAt));
  return ({ id, createdAt }) =>
    absorbed.find(
      ({ at, ownPasskeys }) => at && createdAt < at && !ownPasskeys?.includes(passkeyReference(keyring, id)),
    )?.at ?? undefined;
}
