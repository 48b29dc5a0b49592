import { type OidcClient, oidcTokenKinds } from "@keyfold/db";
import Provider, { type Adapter, type AdapterPayload, errors } from "oidc-provider";
import { secondMs } from "../../../../base/durations";
import { findClient } from "../clients/client-store";
import {
  findLiveGrant,
  findToken,
  openGrant,
  revokeGrant,
  saveToken,
  spendToken,
  type TokenKind,
} from "../grant-store";
import { type Visit, visitOf } from "../visit";

const current = (): Visit => visitOf(Provider.ctx);
const nothing = (): Promise<undefined> => Promise.resolve(undefined);

/** For interactions, which travel as tickets, and for what the other adapters leave to Keyfold's own tables. */
const unstored: Adapter = {
  upsert: nothing,
  find: nothing,
  findByUid: nothing,
  findByUserCode: nothing,
  consume: nothing,
  destroy: nothing,
  revokeByGrantId: nothing,
};

function describeClient({
  id,
  secretHash,
  redirectUris,
  postLogoutRedirectUris,
}: OidcClient): AdapterPayload {
  return {
    client_id: id,
    client_secret: secretHash?.toString("hex"),
    token_endpoint_auth_method: secretHash ? "client_secret_basic" : "none",
    grant_types: ["authorization_code", "refresh_token"],
    redirect_uris: redirectUris,
    post_logout_redirect_uris: postLogoutRedirectUris,
    require_auth_time: true,
  };
}

const clients: Adapter = {
  ...unstored,
  async find(id) {
    const client = await findClient(current().ctx.db, id);
    return client && describeClient(client);
  },
};

/** The provider's session is a view of Keyfold's own, so the two can never disagree about who is signed in. */
const sessions: Adapter = {
  ...unstored,
  find(jti) {
    const { session } = current();
    if (!session) return nothing();
    const loginTs = Math.floor(session.verifiedAt.getTime() / secondMs);
    return Promise.resolve({ jti, uid: session.id, accountId: session.owner.id, loginTs });
  },
};

const grants: Adapter = {
  ...unstored,
  async find(jti) {
    const grant = await findLiveGrant(current().ctx, jti);
    return (
      grant && { jti, accountId: grant.userId, clientId: grant.clientId, openid: { scope: grant.scope } }
    );
  },
  destroy: (id) =>
    revokeGrant(current().ctx, id, Provider.ctx?.oidc.route === "revocation" ? "client" : "reuse"),
};

/** No token is revoked by itself: oidc-provider goes on to destroy the grant, which ends them all. */
const tokens = (kind: TokenKind): Adapter => ({
  ...unstored,
  async upsert(value, payload, lifetimeSeconds = 0) {
    const { ctx } = current();
    const {
      grantId = "",
      clientId = "",
      sessionUid: sessionId = "",
      accountId: userId = "",
      scope = "",
    } = payload;
    // `jti` is the token itself.
    const token = { value, kind, grantId, facts: { ...payload, jti: undefined }, lifetimeSeconds };
    if (kind !== "AuthorizationCode") {
      if (!(await saveToken(ctx, token))) throw new errors.InvalidGrant("the session has ended");
    } else if (!(await openGrant(ctx, { id: grantId, clientId, sessionId, userId, scope }, token)))
      throw new errors.LoginRequired("the session has ended");
  },
  async find(jti) {
    const token = await findToken(current().ctx, kind, jti);
    return token && { ...token.facts, jti, consumed: token.consumed };
  },
  // oidc-provider checks and then consumes, which two calls at once would both get through.
  async consume(value) {
    if (!(await spendToken(current().ctx, kind, value))) throw new errors.InvalidGrant("already used");
  },
});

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
