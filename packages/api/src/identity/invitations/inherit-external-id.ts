import { invitations, users } from "@keyfold/db";
import { and, eq, isNull } from "drizzle-orm";
import type { Change } from "../../base/change";
import { audit, userTarget } from "../../records/audit/audit";
import { findUnaccepted } from "./invitation-store";

/**
 * Gives an account the `externalId` of the ghost that it replaces, once it has proven the ghost's email address, or
 * the host app has made it. An id that the host app has given to either of them, or to someone else, in the meantime
 * stays as it is.
 */
export async function inheritExternalId(
  change: Change,
  { id, email }: { id: string; email: string },
): Promise<void> {
  const { tx } = change;
  const invitation = await findUnaccepted(tx, email);
  if (!invitation?.externalId || invitation.revokedAt) return;
  const { externalId } = invitation;
  await tx.update(invitations).set({ externalId: null }).where(eq(invitations.id, invitation.id));
  if ((await tx.$count(users, eq(users.externalId, externalId))) > 0) return;
  const changed = await tx
    .update(users)
    .set({ externalId })
    .where(and(eq(users.id, id), isNull(users.externalId)))
    .returning({ id: users.id });
  if (changed.length > 0)
    await audit(change, "user.updated", userTarget(id), {
      changed: ["externalId"],
      invitationId: invitation.id,
    });
}
