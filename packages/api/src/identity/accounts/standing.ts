import { privacyRequests, type User, users } from "@keyfold/db";
import { and, eq, type SQL } from "drizzle-orm";
import type { Change } from "../../base/change";

// An account that is being erased reads `erasing`. Whether it is also suspended is kept on its request.

const pendingErasureOf = (userId: string): SQL | undefined =>
  and(eq(privacyRequests.userId, userId), eq(privacyRequests.status, "scheduled"));

/** The account's status, or for one that is being erased, the status to which cancelling would return it. */
export async function standingOf({ tx }: Change, { id, status }: User): Promise<User["status"]> {
  if (status !== "erasing") return status;
  const [request] = await tx.select().from(privacyRequests).where(pendingErasureOf(id));
  return request ? (request.statusBefore ?? "active") : status;
}

/** The caller holds the account's row lock. */
export async function setStanding(
  { tx }: Change,
  { id, status }: User,
  standing: "active" | "suspended",
): Promise<void> {
  if (status === "erasing")
    await tx.update(privacyRequests).set({ statusBefore: standing }).where(pendingErasureOf(id));
  else await tx.update(users).set({ status: standing }).where(eq(users.id, id));
}
