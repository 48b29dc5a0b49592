import { sessions } from "@keyfold/db";
import { eq } from "drizzle-orm";
import type { KoaContextWithOIDC } from "oidc-provider";
import { audit, userTarget } from "../../../../records/audit/audit";
import { transact } from "../../../../base/change";
import { customerRealm } from "../../../../base/realms";
import { clearCookie } from "../../../../base/request/cookies";
import { revokeSessions } from "../../../../identity/sessions/session-store";
import { detour, visitOf } from "../visit";

function wayBack({ oidc: { params = {} } }: KoaContextWithOIDC): string {
  const { post_logout_redirect_uri: address, state } = params;
  if (typeof address !== "string") return "/sign-in";
  const url = new URL(address);
  if (typeof state === "string") url.searchParams.set("state", state);
  return url.href;
}

/**
 * Runs once oidc-provider has checked the hint and the return address, and gives the place to go. Any site can link
 * here, so the person is asked first unless an app that a superadmin registered shows an ID token of this very session.
 */
export async function finishLogout(exchange: KoaContextWithOIDC): Promise<string> {
  const visit = visitOf(exchange);
  const { ctx, session } = visit;
  if (!session) return wayBack(exchange);
  const { client, entities } = exchange.oidc;
  if (entities.IdTokenHint?.payload.sid !== session.id || visit.client?.selfRegistered)
    return detour(visit, "/sign-out");

  const userId = session.owner.id;
  await transact(ctx, { type: "customer", id: userId }, async (change) => {
    if ((await revokeSessions(change, customerRealm, userId, eq(sessions.id, session.id))) > 0)
      await audit(change, "session.logout", userTarget(userId), {
        sessionId: session.id,
        clientId: client?.clientId,
      });
  });
  clearCookie(ctx, customerRealm.cookie);
  return wayBack(exchange);
}
