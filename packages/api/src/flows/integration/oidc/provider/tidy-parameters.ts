import type { OidcClient } from "@keyfold/db";
import type { KoaContextWithOIDC } from "oidc-provider";
import { chooseAudience } from "../clients/audiences";
import { visitOf } from "../visit";

/** What a token is stored under. The provider refuses to look up anything that has the dots of a JWT. */
export const lookupValue = (token: string): string => token.replaceAll(".", "~");

/** The scope as the client sent it, which the provider's own checks go on to cut. */
export const askedScopes = new WeakMap<KoaContextWithOIDC, string | undefined>();

/**
 * Puts a request in the form that the provider accepts. It runs when the provider looks the client up, which is the
 * one moment between its parsing the parameters and its checking them.
 */
export async function tidyParameters(exchange: KoaContextWithOIDC, client: OidcClient): Promise<void> {
  const { params, route } = exchange.oidc;
  if (!params) return;

  if (typeof params.token === "string") params.token = lookupValue(params.token);

  // Without `openid` the provider refuses a nonce or a `max_age`. `settleScope` takes it out again.
  if ((route === "authorization" || route === "device_authorization") && !Array.isArray(params.scope)) {
    askedScopes.set(exchange, typeof params.scope === "string" ? params.scope : undefined);
    params.scope = "openid";
  }
  // Keyfold's scopes are all about a person.
  if (params.grant_type === "client_credentials") params.scope = undefined;

  // A resource that is refused stays, so that the provider's check reports it once it may answer.
  if (typeof params.resource === "string") {
    const choice = await chooseAudience(visitOf(exchange).ctx.db, client, params.resource);
    if ("audience" in choice) params.resource = choice.audience ?? undefined;
  }
}
