import { languages, type OidcSigningKey } from "@keyfold/db";
import type { Configuration, KoaContextWithOIDC } from "oidc-provider";
import type { Services } from "../../../../base/services";
import { openSigningKey, signingAlgorithm } from "../keys/key-store";
import { acceptedLanguage } from "../../../../base/languages/choose-language";
import { problemPage } from "../../onward-page";
import { devicePage, oidcPaths } from "../paths";
import { secondMs } from "../../../../base/durations";
import { isOwnOrigin } from "../clients/addresses";
import { scopes } from "../clients/scopes";
import { deviceCodeSeconds } from "../grants/device-codes";
import { noteRefresh } from "../grants/grant-store";
import { clientOf, visitOf } from "../visit";
import { adapterFor } from "./adapters";
import { claimsByScope, extraTokenClaims, findAccount } from "./claims";
import { limitIssuing } from "./limits";
import { extraClientMetadata, registration } from "./registration";
import { mayIntrospect, resourceIndicators } from "./resources";
import { draftGrant, interactions, settleScope } from "./sign-in-policy";

const off = { enabled: false } as const;

/** The provider asks this once a refresh has passed every check. */
async function acceptRefresh(exchange: KoaContextWithOIDC): Promise<true> {
  const { ctx, grant } = visitOf(exchange);
  await limitIssuing(exchange, grant?.id);
  if (grant) await noteRefresh(ctx, grant);
  return true;
}

function offlineSeconds(exchange: KoaContextWithOIDC): number {
  const { ctx, grant } = visitOf(exchange);
  return Math.ceil(((grant?.offlineUntil?.getTime() ?? 0) - ctx.clock.now().getTime()) / secondMs);
}

export function configure({ config, keyring }: Services, keys: OidcSigningKey[]): Configuration {
  const tokenSeconds = config.oidc.tokenMinutes * 60;
  const sessionSeconds = Math.ceil(config.lifetimes.sessionMaxHours * 3600);
  return {
    adapter: adapterFor,
    // The first key signs, and all are published.
    jwks: { keys: keys.map((key) => openSigningKey(keyring, key)) },
    enabledJWA: { idTokenSigningAlgValues: [signingAlgorithm] },
    routes: { ...oidcPaths, code_verification: devicePage },
    discovery: {
      prompt_values_supported: ["none", "login", "consent", "select_account", "create"],
      ui_locales_supported: [...languages],
    },
    responseTypes: ["code"],
    pkce: { required: (exchange) => clientOf(exchange).requirePkce },
    clientAuthMethods: ["client_secret_basic", "client_secret_post", "none"],
    clientBasedCORS: (exchange, origin) => isOwnOrigin(clientOf(exchange), origin),
    extraClientMetadata,

    scopes: [...scopes],
    extraParams: { scope: settleScope },
    claims: claimsByScope,
    // Most libraries read the profile from the ID token and never call userinfo.
    conformIdTokenClaims: false,
    findAccount,
    extraTokenClaims,
    interactions: interactions(),
    loadExistingGrant: draftGrant,

    // The grant is tied to Keyfold's session instead.
    expiresWithSession: () => false,
    issueRefreshToken: () => true,
    rotateRefreshToken: acceptRefresh,
    revokeGrantPolicy: () => true,
    ttl: {
      AuthorizationCode: 60,
      AccessToken: tokenSeconds,
      IdToken: tokenSeconds,
      ClientCredentials: tokenSeconds,
      DeviceCode: deviceCodeSeconds,
      RefreshToken: (exchange) => Math.max(sessionSeconds, offlineSeconds(exchange)),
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
      clientCredentials: { enabled: true },
      deviceFlow: { enabled: true, deviceInfo: () => ({}) },
      introspection: {
        enabled: true,
        allowedPolicy: (exchange, _client, token) => mayIntrospect(exchange, token),
      },
      registration: registration(config.oidc.registration),
      resourceIndicators,
      devInteractions: off,
      dPoP: off,
      pushedAuthorizationRequests: off,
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
