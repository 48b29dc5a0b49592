import { oidcTokenKinds } from "@keyfold/db";
import type { Adapter } from "oidc-provider";
import { findLiveGrant, revokeGrant } from "../grants/grant-store";
import { signInFacts } from "../grants/sign-in-facts";
import { clients } from "./client-adapter";
import { tokens } from "./token-adapter";
import { current, isRoute, nothing, unstored } from "./adapter-parts";

/** The provider's session is a view of Keyfold's own, so the two can never disagree about who is signed in. */
const sessions: Adapter = {
  ...unstored,
  find(jti) {
    const { session } = current();
    if (!session) return nothing();
    const { authTime, amr } = signInFacts(session);
    return Promise.resolve({ jti, uid: session.id, accountId: session.owner.id, loginTs: authTime, amr });
  },
};

const grants: Adapter = {
  ...unstored,
  async find(jti) {
    const visit = current();
    visit.grant = await findLiveGrant(visit.ctx, jti);
    if (!visit.grant) return undefined;
    const { userId, clientId, scope, resource } = visit.grant;
    return {
      jti,
      accountId: userId,
      clientId,
      // The provider's userinfo wants `openid`, and Keyfold's serves plain OAuth 2 as well.
      openid: { scope: isRoute("userinfo") ? `openid ${scope}` : scope },
      ...(resource && { resources: { [resource]: scope } }),
    };
  },
  destroy: (id) => revokeGrant(current().ctx, id, isRoute("revocation") ? "client" : "reuse"),
};

const byModel: Partial<Record<string, Adapter>> = {
  Client: clients,
  Session: sessions,
  Grant: grants,
  Interaction: unstored,
  ...Object.fromEntries(oidcTokenKinds.map((kind) => [kind, tokens(kind)])),
};

export function adapterFor(model: string): Adapter {
  const adapter = byModel[model];
  if (!adapter) throw new Error(`Keyfold does not store oidc-provider's ${model}`);
  return adapter;
}
