import { type AuditContext, tokens, type User } from "@keyfold/db";
import { eq, ne, sql } from "drizzle-orm";
import type { Change } from "../../base/change";
import { customerRealm } from "../../base/realms";
import { audit, userTarget } from "../../records/audit/audit";
import { setStanding } from "../accounts/standing";
import { cancelOpenMerge } from "../merges/end-merge";
import { dropPendingRecovery } from "../recovery/pending-recovery";
import { revokeSessions } from "../sessions/session-store";
import { revokeTokens } from "../tokens/token-store";

/**
 * Suspends a locked account. Sessions and links are ended rather than paused, so that reinstating brings back none
 * that a thief holds. The link that cancels an erasure stays: it opens nothing, and is the owner's way to object.
 */
export async function suspendAccount(
  change: Change,
  user: User,
  context: AuditContext,
): Promise<{ sessionsRevoked: number; auditId: number }> {
  const { id } = user;
  await setStanding(change, user, "suspended");
  const sessionsRevoked = await revokeSessions(change, customerRealm, id);
  const tokensRevoked = await revokeTokens(
    change,
    sql`${eq(tokens.userId, id)} and ${ne(tokens.purpose, "cancel_erasure")}`,
  );
  await dropPendingRecovery(change, id, "suspension");
  await cancelOpenMerge(change, id, "suspension");
  const facts = { sessionsRevoked, tokensRevoked, ...context };
  return { sessionsRevoked, auditId: await audit(change, "user.suspended", userTarget(id), facts) };
}
