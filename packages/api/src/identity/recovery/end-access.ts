import { tokens } from "@keyfold/db";
import { eq, ne } from "drizzle-orm";
import type { Change } from "../../base/change";
import { customerRealm } from "../../base/realms";
import { cancelOpenMerge, type Interruption } from "../merges/end-merge";
import { revokeSessions } from "../sessions/session-store";
import { revokeTokens } from "../tokens/token-store";
import { dropPendingRecovery } from "./pending-recovery";

/**
 * Ends all that leads into a locked account besides its passkeys: sessions, API tokens, grants, links, codes, a
 * pending recovery and an open merge. The links that cancel an erasure or undo a change of address stay, since they
 * work only with a passkey.
 */
export async function endAccess(
  change: Change,
  userId: string,
  cause: Interruption,
): Promise<{ sessionsRevoked: number; tokensRevoked: number }> {
  const sessionsRevoked = await revokeSessions(change, customerRealm, userId);
  const tokensRevoked = await revokeTokens(
    change,
    eq(tokens.userId, userId),
    ne(tokens.purpose, "cancel_erasure"),
  );
  await dropPendingRecovery(change, userId, cause);
  await cancelOpenMerge(change, userId, cause);
  return { sessionsRevoked, tokensRevoked };
}
