import { eq } from "drizzle-orm";
import { audit, ownerTarget } from "../audit/audit";
import { transact } from "../change";
import type { Realm } from "../realms";
import type { Context } from "../request/context";
import { clearCookie } from "../request/cookies";
import { requireOwnPage } from "../request/origin";
import { findSession, presentedCredential } from "./find-session";
import { revokeSessions } from "./session-store";

/** Signing out when already signed out is no error. */
export async function closeSession(ctx: Context, realm: Realm): Promise<void> {
  const credential = presentedCredential(ctx, realm);
  if (credential?.carrier === "cookie") requireOwnPage(ctx);
  const session = await findSession(ctx, realm, credential);
  if (session) {
    const ownerId = session.owner.id;
    await transact(ctx, { type: realm.name, id: ownerId }, async (change) => {
      const ended = await revokeSessions(change, realm, ownerId, eq(realm.sessions.id, session.id));
      if (ended > 0)
        await audit(change, "session.logout", ownerTarget(realm, ownerId), { sessionId: session.id });
    });
  }
  if (credential?.carrier === "cookie") clearCookie(ctx, realm.cookie);
}
