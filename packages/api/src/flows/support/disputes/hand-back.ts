import { type User, users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import type { Change } from "../../../base/change";
import { customerRealm } from "../../../base/realms";
import { clearLockout } from "../../../identity/limits/lockouts";
import type { Interruption } from "../../../identity/merges/end-merge";
import { endAccess } from "../../../identity/recovery/end-access";
import { reopenAccount } from "../../privacy/erasure/cancel-erasure";
import { findOpenRequest } from "../../privacy/request-store";

/** What an undo and a restoration share: ends all that the other party began in a locked account. */
export async function handBack(
  change: Change,
  user: User,
  cause: Interruption,
): Promise<{ sessionsRevoked: number }> {
  const { sessionsRevoked } = await endAccess(change, user.id, cause);
  const erasure = await findOpenRequest(change, user.id, "scheduled");
  if (erasure) await reopenAccount(change, user, erasure);
  await clearLockout(change, customerRealm, user.id);
  await change.tx.update(users).set({ restrictedUntil: null }).where(eq(users.id, user.id));
  return { sessionsRevoked };
}
