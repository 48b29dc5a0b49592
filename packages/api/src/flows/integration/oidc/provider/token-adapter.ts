import { oidcTokens } from "@keyfold/db";
import Provider, { type Adapter, type AdapterPayload, errors, type KoaContextWithOIDC } from "oidc-provider";
import { transact } from "../../../../base/change";
import { limitClient } from "../../../../identity/limits/rate-limits";
import { isScope } from "../clients/scopes";
import { hashUserCode } from "../grants/device-codes";
import { openGrant } from "../grants/grant-store";
import {
  deleteToken,
  findToken,
  type NewToken,
  saveToken,
  spendToken,
  type TokenKind,
  tokenRow,
} from "../grants/token-store";
import { clientOf, visitOf } from "../visit";
import { current, isRoute, unstored } from "./adapter-parts";
import { asOauthLimit } from "./limits";
import { lookupValue } from "./tidy-parameters";

async function saveCode(code: NewToken, payload: AdapterPayload): Promise<void> {
  const { grantId: id = "", sessionUid: sessionId = "", accountId: userId = "", scope = "" } = payload;
  const resource = typeof payload.resource === "string" ? payload.resource : null;
  const client = clientOf(Provider.ctx);
  await transact(current().ctx, { type: "customer", id: userId }, async (change) => {
    if (!(await openGrant(change, { id, client, sessionId, userId, scope, resource })))
      throw new errors.LoginRequired("the session has ended");
    await change.tx.insert(oidcTokens).values(tokenRow(code, change.now));
  });
}

async function save(
  kind: TokenKind,
  value: string,
  payload: AdapterPayload,
  lifetimeSeconds = 0,
): Promise<void> {
  const { ctx } = current();
  const { grantId, clientId, userCode } = payload;
  // `jti` is the token itself.
  const token = { value, kind, facts: { ...payload, jti: undefined, userCode: undefined }, lifetimeSeconds };
  if (kind === "AuthorizationCode") return saveCode({ ...token, grantId }, payload);
  if (!grantId) await limitClient(ctx, `oidc-${kind} ${clientId}`).catch(asOauthLimit);
  const owner = grantId ? { grantId } : { clientId };
  const userCodeHash = userCode ? hashUserCode(ctx.keyring, userCode) : undefined;
  if (!(await saveToken(ctx, { ...token, ...owner, userCodeHash })))
    throw new errors.InvalidGrant("the session has ended");
}

/** The provider stores no JWT. Keyfold does, as a hash, so that userinfo, introspection and revocation know it. */
export function storeJwts({ AccessToken, ClientCredentials }: Provider): void {
  for (const [kind, { prototype }] of [
    ["AccessToken", AccessToken],
    ["ClientCredentials", ClientCredentials],
  ] as const) {
    const model = prototype as InstanceType<typeof AccessToken>;
    const { save: sign } = model as { save: (this: unknown) => Promise<string> };
    model.save = async function (this: typeof model) {
      const value = await sign.call(this);
      if (!this.aud) return value;
      const { accountId, clientId, grantId, scope, aud, sid, expiration } = this;
      const { iat, exp } = JSON.parse(
        Buffer.from(value.split(".")[1] ?? "", "base64url").toString(),
      ) as AdapterPayload;
      await save(
        kind,
        lookupValue(value),
        { kind, accountId, clientId, grantId, scope, aud, sid, iat, exp },
        expiration,
      );
      return value;
    };
  }
}

/** Many clients repeat their whole scope on a refresh. What was ignored at sign-in is ignored again. */
function dropIgnoredScopes({ oidc: { params } }: KoaContextWithOIDC, granted: unknown): void {
  if (typeof params?.scope !== "string") return;
  const held = String(granted).split(" ");
  const counts = (name: string): boolean =>
    held.includes(name) || (isScope(name) && name !== "offline_access");
  const kept = params.scope.split(" ").filter(counts);
  params.scope = kept.some((name) => name !== "offline_access") ? kept.join(" ") : undefined;
}

export const tokens = (kind: TokenKind): Adapter => ({
  ...unstored,
  upsert: (value, payload, lifetimeSeconds) => save(kind, value, payload, lifetimeSeconds),
  async find(jti) {
    const exchange = Provider.ctx;
    const token = await findToken(visitOf(exchange).ctx, kind, lookupValue(jti));
    if (!token) return undefined;
    const { facts, consumed } = token;
    if (exchange && kind === "RefreshToken") dropIgnoredScopes(exchange, facts.scope);
    // The provider's userinfo refuses a token that has an audience, or lacks `openid`.
    const forUserinfo = isRoute("userinfo") && { aud: undefined, scope: `openid ${String(facts.scope)}` };
    return { ...facts, ...forUserinfo, jti, consumed };
  },
  // oidc-provider checks and then consumes, which two calls at once would both get through.
  async consume(value) {
    if (!(await spendToken(current().ctx, kind, value))) throw new errors.InvalidGrant("already used");
  },
  // No other token is revoked by itself: oidc-provider goes on to destroy the grant, which ends them all.
  async destroy(value) {
    if (kind === "ClientCredentials") await deleteToken(current().ctx, kind, value);
  },
});
