import { invitations, tokens, users } from "@keyfold/db";
import { and, eq, isNotNull, isNull, not, type SQL, sql } from "drizzle-orm";
import { isActive } from "../tokens/token-store";

/** `superseded`: the address came to have an account by another way. */
export const invitationStates = ["pending", "expired", "accepted", "revoked", "superseded"] as const;
type InvitationState = (typeof invitationStates)[number];

export const isOpen = and(isNull(invitations.acceptedAt), isNull(invitations.revokedAt));

const liveLinks = (now: Date): SQL =>
  sql`from ${tokens} where ${and(eq(tokens.invitationId, invitations.id), isActive(now))}`;

// An unverified sign-up gives way to the invitation, so it does not count. The offset keeps this a lookup for each
// invitation: left to itself, Postgres hashes every account to show one page.
const hasAccount = sql`exists (select from ${users} where ${eq(users.email, invitations.email)}
  and not (${users.source} = 'signup' and ${users.status} = 'active' and ${users.emailVerifiedAt} is null) offset 0)`;

export function inInvitationState(state: InvitationState, now: Date): SQL | undefined {
  const hasLink = sql`exists (select ${liveLinks(now)})`;
  return {
    pending: and(isOpen, not(hasAccount), hasLink),
    expired: and(isOpen, not(hasAccount), not(hasLink)),
    accepted: isNotNull(invitations.acceptedAt),
    revoked: isNotNull(invitations.revokedAt),
    superseded: and(isOpen, hasAccount),
  }[state];
}

export function invitationStateSql(now: Date): SQL<InvitationState> {
  const cases = invitationStates.map((state) => sql`when ${inInvitationState(state, now)} then ${state}`);
  return sql`case ${sql.join(cases, sql` `)} end`;
}

export function linkExpirySql(now: Date): SQL<Date | null> {
  return sql`(select max(${tokens.expiresAt}) ${liveLinks(now)})`.mapWith(tokens.expiresAt);
}
