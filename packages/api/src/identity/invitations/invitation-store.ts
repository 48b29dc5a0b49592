import { type Executor, type Invitation, invitations, type Language, type Token, tokens } from "@keyfold/db";
import { and, eq, isNull } from "drizzle-orm";
import type { Target } from "../../records/audit/audit";
import type { Change } from "../../base/change";
import { mailLink } from "../../records/mail/queue-mail";
import { issueToken, revokeTokens } from "../tokens/token-store";

// Every change to an invitation is made under its address's lock.

export const invitationTarget = (id: string): Target => ({ type: "invitation", id });

/** An address has at most one invitation that is not accepted. It may be revoked. */
export async function findUnaccepted(executor: Executor, email: string): Promise<Invitation | undefined> {
  const [invitation] = await executor
    .select()
    .from(invitations)
    .where(and(eq(invitations.email, email), isNull(invitations.acceptedAt)));
  return invitation;
}

/** Makes the address's invitation, or reopens the one that it has, with any terms accepted on it. */
export async function openInvitation(
  { tx, now, actor }: Change,
  {
    email,
    name,
    language,
    externalId,
  }: { email: string; name?: string; language?: Language; externalId?: string },
): Promise<Invitation> {
  const invitedBy = actor.type === "operator" ? actor.id : undefined;
  const [invitation] = await tx
    .insert(invitations)
    .values({ email, name, language, externalId, invitedBy, createdAt: now, sentAt: now })
    .onConflictDoUpdate({
      target: invitations.email,
      targetWhere: isNull(invitations.acceptedAt),
      set: { name, language, externalId, revokedAt: null },
    })
    .returning();
  if (!invitation) throw new Error("The invitation was not stored");
  return invitation;
}

export function revokeInvitationLinks(change: Change, { id }: Invitation): Promise<number> {
  return revokeTokens(change, eq(tokens.invitationId, id));
}

/** Mails one more link. Earlier ones stay good. */
export async function mailInvitation(
  change: Change,
  { id, email }: Invitation,
  watchId?: string,
): Promise<Token> {
  const token = await issueToken(change, { purpose: "invitation", invitationId: id, sentTo: email, watchId });
  await mailLink(change, "invitation", token);
  await change.tx
    .update(invitations)
    .set({ sentAt: change.now, invalidatedAt: null })
    .where(eq(invitations.id, id));
  return token;
}

/** Mails a link in place of all earlier ones. */
export async function replaceInvitationLink(change: Change, invitation: Invitation): Promise<Token> {
  await revokeInvitationLinks(change, invitation);
  return mailInvitation(change, invitation);
}
