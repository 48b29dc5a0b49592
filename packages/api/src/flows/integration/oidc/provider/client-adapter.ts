import type { OidcClient } from "@keyfold/db";
import Provider, { type Adapter, type AdapterPayload } from "oidc-provider";
import { findClient } from "../clients/client-store";
import { storeRegistration } from "../clients/self-registered";
import { current, unstored } from "./adapter-parts";
import { asOauthLimit } from "./limits";
import { deviceGrantType } from "./registration";
import { tidyParameters } from "./tidy-parameters";

function describeClient(client: OidcClient): AdapterPayload {
  const { id, secretHash, redirectUris, postLogoutRedirectUris, grants } = client;
  const redirects = redirectUris.length > 0;
  return {
    client_id: id,
    client_secret: secretHash?.toString("hex"),
    token_endpoint_auth_method: secretHash ? "client_secret_basic" : "none",
    response_types: redirects ? ["code"] : [],
    grant_types: [
      ...(redirects ? ["authorization_code"] : []),
      "refresh_token",
      ...grants.map((grant) => (grant === "device_code" ? deviceGrantType : grant)),
    ],
    redirect_uris: redirectUris,
    post_logout_redirect_uris: postLogoutRedirectUris,
  };
}

export const clients: Adapter = {
  ...unstored,
  async find(id) {
    const visit = current();
    const client = await findClient(visit.ctx.db, id);
    // An introspection goes on to look up the token's client, which is not the caller.
    if (client && (visit.client ?? client).id === id) {
      visit.client = client;
      if (Provider.ctx) await tidyParameters(Provider.ctx, client);
    }
    return client && describeClient(client);
  },
  upsert: (id, { client_name: name = "", client_secret: secret, redirect_uris: addresses = [] }) =>
    storeRegistration(current().ctx, { id, name, secret, redirectUris: [...addresses] }).catch(asOauthLimit),
};
