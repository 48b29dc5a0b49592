import type { AuditContext, User } from "@keyfold/db";
import type { Change } from "../../base/change";
import { audit, userTarget } from "../../records/audit/audit";
import { setStanding } from "../accounts/standing";
import { endAccess } from "../recovery/end-access";

/** Suspends a locked account. Its access is ended rather than paused, so that reinstating brings back none that a thief holds. */
export async function suspendAccount(
  change: Change,
  user: User,
  context: AuditContext,
): Promise<{ sessionsRevoked: number; auditId: number }> {
  await setStanding(change, user, "suspended");
  const ended = await endAccess(change, user.id, "suspension");
  const auditId = await audit(change, "user.suspended", userTarget(user.id), { ...ended, ...context });
  return { sessionsRevoked: ended.sessionsRevoked, auditId };
}
