import type { OidcSigningKey } from "@keyfold/db";
import type { Configuration } from "oidc-provider";
import type { Services } from "../../../../base/services";
import { openSigningKey, signingAlgorithm } from "../keys/key-store";
import { acceptedLanguage } from "../../../../base/languages/choose-language";
import { problemPage } from "../onward-page";
import { oidcPaths } from "../paths";
import { adapterFor } from "./adapters";
import { claimsByScope, findAccount } from "./claims";
import { draftGrant, interactions, limitIssuing } from "./sign-in-policy";

const off = { enabled: false };

export function configure({ config, keyring }: Services, keys: OidcSigningKey[]): Configuration {
  const tokenSeconds = config.oidc.tokenMinutes * 60;
  const sessionSeconds = Math.ceil(config.lifetimes.sessionMaxHours * 3600);
  return {
    adapter: adapterFor,
    // The first key signs, and all are published.
    jwks: { keys: keys.map((key) => openSigningKey(keyring, key)) },
    enabledJWA: { idTokenSigningAlgValues: [signingAlgorithm] },
    routes: oidcPaths,
    responseTypes: ["code"],
    pkce: { required: () => true },
    clientAuthMethods: ["client_secret_basic", "client_secret_post", "none"],
    clientBasedCORS: (_exchange, origin, { redirectUris = [] }) =>
      redirectUris.some((address) => new URL(address).origin === origin),

    scopes: ["openid"],
    claims: claimsByScope,
    // Most libraries read the profile from the ID token and never call userinfo.
    conformIdTokenClaims: false,
    findAccount,
    interactions: interactions(),
    loadExistingGrant: draftGrant,

    // The grant is tied to Keyfold's session instead.
    expiresWithSession: () => false,
    issueRefreshToken: () => true,
    rotateRefreshToken: (exchange) =>
      limitIssuing(exchange, exchange.oidc.entities.Grant?.jti).then(() => true),
    revokeGrantPolicy: () => true,
    ttl: {
      AuthorizationCode: 60,
      AccessToken: tokenSeconds,
      IdToken: tokenSeconds,
      RefreshToken: sessionSeconds,
      Grant: sessionSeconds,
      Session: sessionSeconds,
      Interaction: sessionSeconds,
    },

    features: {
      backchannelLogout: { enabled: true },
      revocation: {
        enabled: true,
        allowedPolicy: (_exchange, client, token) => token.clientId === client.clientId,
      },
      // `finishLogout` answers in place of this page.
      rpInitiatedLogout: { enabled: true, logoutSource: () => undefined },
      devInteractions: off,
      dPoP: off,
      pushedAuthorizationRequests: off,
      resourceIndicators: off,
    },
    renderError(exchange, { error, error_description: detail }) {
      exchange.type = "html";
      exchange.body = problemPage(
        detail?.includes("redirect_uri") ? "invalid_redirect_uri" : error,
        acceptedLanguage(exchange.get("accept-language")),
        detail,
      );
    },
  };
}
