import { randomUUID } from "node:crypto";
import { type Configuration, errors } from "oidc-provider";
import { z } from "zod";
import { lineOfText } from "../../../../base/schemas/text";
import { hostOf } from "../clients/addresses";
import { mintSecret } from "../clients/change-clients";
import { returnUris } from "../clients/schemas";

export const deviceGrantType = "urn:ietf:params:oauth:grant-type:device_code";

const neverFetched = z
  .null("is not accepted, because Keyfold fetches nothing for a client that registers itself")
  .optional();

const request = z.object({
  redirect_uris: returnUris.min(1, "must list at least one address"),
  client_name: lineOfText(100).optional(),
  // Editors list the device grant as a fallback whenever discovery does. The reply tells them that they lack it.
  grant_types: z
    .array(
      z.enum(
        ["authorization_code", "refresh_token", deviceGrantType],
        "may only be authorization_code and refresh_token",
      ),
    )
    .refine((types) => types.includes("authorization_code"), "must include authorization_code")
    .optional(),
  response_types: z.array(z.literal("code", "may only be code")).optional(),
  token_endpoint_auth_method: z
    .enum(["none", "client_secret_basic", "client_secret_post"])
    .default("client_secret_basic"),
  jwks_uri: neverFetched,
  sector_identifier_uri: neverFetched,
  backchannel_logout_uri: neverFetched,
  request_uris: neverFetched,
});

const issued = ["client_id", "client_id_issued_at", "client_secret", "client_secret_expires_at"];

/** Leaves only what Keyfold stores, so that the reply promises nothing else. Scopes, known or not, need no registering. */
function vetRegistration(body: unknown, metadata: Record<string, unknown>): void {
  const parsed = request.safeParse(body);
  if (!parsed.success) {
    const [issue] = parsed.error.issues;
    // The provider answers `invalid_redirect_uri` to a description that begins with that field's name.
    throw new errors.InvalidClientMetadata(`${String(issue?.path[0])} ${issue?.message.replace(/: .*/, "")}`);
  }
  const { redirect_uris, client_name, token_endpoint_auth_method } = parsed.data;
  for (const key of Object.keys(metadata)) if (!issued.includes(key)) Reflect.deleteProperty(metadata, key);
  Object.assign(metadata, {
    redirect_uris,
    client_name: client_name ?? hostOf(redirect_uris[0] ?? "").slice(0, 100),
    token_endpoint_auth_method,
    grant_types: ["authorization_code", "refresh_token"],
    response_types: ["code"],
  });
}

/** The provider calls a validator for each extra property, before its own checks, and with a request only to register. */
export const extraClientMetadata: Configuration["extraClientMetadata"] = {
  properties: ["software_id"],
  validator(exchange, _key, _value, metadata) {
    if (exchange) vetRegistration(exchange.oidc.body, metadata);
  },
};

export const registration = (enabled: boolean): NonNullable<Configuration["features"]>["registration"] => ({
  enabled,
  idFactory: () => randomUUID(),
  secretFactory: mintSecret,
  issueRegistrationAccessToken: false,
});
