import { eq } from "drizzle-orm";
import { audit, ownerTarget } from "../../records/audit/audit";
import { transact } from "../../base/change";
import type { Realm } from "../../base/realms";
import type { Context } from "../../base/request/context";
import { clearCookie } from "../../base/request/cookies";
import { requireOwnPage } from "../../base/request/origin";
import { type Credential, findSession, presentedCredential } from "./find-session";
import { revokeSessions } from "./session-store";

/** Ends the session that a cookie or token belongs to, in its owner's name, unless it has ended already. */
export async function endPresentedSession(
  ctx: Context,
  realm: Realm,
  credential: Credential | undefined,
  action: "session.logout" | "session.replaced",
): Promise<void> {
  const session = await findSession(ctx, realm, credential);
  if (!session) return;
  const ownerId = session.owner.id;
  await transact(ctx, { type: realm.name, id: ownerId }, async (change) => {
    const ended = await revokeSessions(change, realm, ownerId, eq(realm.sessions.id, session.id));
    if (ended > 0) await audit(change, action, ownerTarget(realm, ownerId), { sessionId: session.id });
  });
}

/** Signing out when already signed out is no error. */
export async function closeSession(ctx: Context, realm: Realm): Promise<void> {
  const credential = presentedCredential(ctx, realm);
  if (credential?.carrier === "cookie") requireOwnPage(ctx);
  await endPresentedSession(ctx, realm, credential, "session.logout");
  if (credential?.carrier === "cookie") clearCookie(ctx, realm.cookie);
}
