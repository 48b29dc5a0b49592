import { type Configuration, errors, type KoaContextWithOIDC } from "oidc-provider";
import { chooseAudience } from "../clients/audiences";
import { scopes } from "../clients/scopes";
import { signingAlgorithm } from "../keys/key-store";
import { clientOf, visitOf } from "../visit";

type Features = NonNullable<Configuration["features"]>;

export const resourceIndicators: Features["resourceIndicators"] = {
  enabled: true,
  defaultResource: (exchange, _client, several) => several ?? clientOf(exchange).audience ?? undefined,
  useGrantedResource: () => true,
  // Asked again for each token, so an audience that an app has taken since is no longer a stranger's to have.
  async getResourceServerInfo(exchange, resource) {
    if (Array.isArray(exchange.oidc.params?.resource))
      throw new errors.InvalidTarget("only one resource may be requested");
    const choice = await chooseAudience(visitOf(exchange).ctx.db, clientOf(exchange), resource);
    if ("refusal" in choice) throw new errors.InvalidTarget(choice.refusal);
    if (choice.audience === null) throw new errors.InvalidTarget("this client has no audience");
    return {
      audience: choice.audience,
      scope: scopes.join(" "),
      accessTokenFormat: "jwt",
      jwt: { sign: { alg: signingAlgorithm } },
    };
  },
};

/** An API may check any app's access token. A refresh token, or a stranger's curiosity, stays with its own client. */
export function mayIntrospect(
  exchange: KoaContextWithOIDC,
  token: { clientId?: string; kind: string },
): boolean {
  const { id, secretHash, selfRegistered } = clientOf(exchange);
  if (secretHash === null) return false;
  return token.clientId === id || (!selfRegistered && token.kind !== "RefreshToken");
}
