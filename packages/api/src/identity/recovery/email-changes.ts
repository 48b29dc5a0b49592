import { emailChanges, tokens, type User, users } from "@keyfold/db";
import { and, eq, inArray, type SQL } from "drizzle-orm";
import type { Change } from "../../base/change";
import { auditPosition } from "../../records/audit/audit-position";
import { isUndoable } from "../accounts/reserved-addresses";

/** Moves a locked account to an address that it has claimed, and keeps the old one on record for a dispute. */
export async function changeAddress(
  { tx, now }: Change,
  user: User,
  email: string,
  undo: { tokenId: string | null; passkeys: string[] } = { tokenId: null, passkeys: [] },
): Promise<User> {
  await tx.update(users).set({ email, emailVerifiedAt: now }).where(eq(users.id, user.id));
  await tx
    .insert(emailChanges)
    .values({ userId: user.id, previousEmail: user.email, changedAt: now, auditPosition, ...undo });
  return { ...user, email, emailVerifiedAt: now };
}

/** Ends the undo links of the matching changes, and so frees their addresses. Nothing else revokes such a link. */
export async function endUndoLinks(
  { tx, now }: Change,
  userId: string,
  matching: SQL | undefined,
): Promise<void> {
  const links = tx
    .select({ id: emailChanges.tokenId })
    .from(emailChanges)
    .where(and(eq(emailChanges.userId, userId), isUndoable(now), matching));
  await tx.update(tokens).set({ revokedAt: now }).where(inArray(tokens.id, links));
}
