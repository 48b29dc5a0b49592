import { timingSafeEqual } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { OidcSigningKey } from "@keyfold/db";
import Provider, { type Client, type errors, type KoaContextWithOIDC } from "oidc-provider";
import { describeError } from "../../../../base/errors/describe-error";
import { sha256 } from "../../../../base/keys/keyring";
import type { Services } from "../../../../base/services";
import { type Visit, visitOf, visits } from "../visit";
import { configure } from "./configuration";
import { finishLogout } from "./finish-logout";

export type ServeVisit = (visit: Visit, request: IncomingMessage, response: ServerResponse) => Promise<void>;

const clientOverrides = {
  /** What the provider takes for the secret is its hash. */
  compareClientSecret(this: Client, secret: string): boolean {
    return timingSafeEqual(sha256(secret), Buffer.from(this.clientSecret ?? "", "hex"));
  },
  includeSid: (): boolean => true,
};

async function amendReply(exchange: KoaContextWithOIDC, next: () => Promise<unknown>): Promise<void> {
  await next();
  // The provider's cookies name sessions and interactions that are not stored.
  exchange.remove("set-cookie");
  const route = (exchange as Partial<KoaContextWithOIDC>).oidc?.route;
  if (route === "end_session" && exchange.status === 200) {
    const address = await finishLogout(exchange);
    exchange.status = 303;
    exchange.redirect(address);
  }
  // This page posts the answer to the client, and browsers hold the client's own redirects to the policy too.
  if (route === "authorization" && exchange.oidc.params?.response_mode === "form_post") {
    const policy = exchange.response.get("content-security-policy");
    if (policy) exchange.set("content-security-policy", policy.replace(/ ?form-action [^;]*;/, ""));
  }
}

function logFailures(provider: Provider, { log }: Services): void {
  const failed = (error: unknown, requestId?: string): void =>
    log.error({ requestId, error: describeError(error) }, "OpenID Connect request failed");
  provider.on("server_error", (exchange, error) => failed(error, visitOf(exchange).ctx.request.id));
  provider.onerror = failed;
  // A client is told only `invalid_grant`, so the log is where its developer finds the cause.
  const refused = (exchange: KoaContextWithOIDC, refusal: errors.OIDCProviderError): void => {
    const { route, client } = exchange.oidc;
    const cause = route === "token" ? refusal.error_detail : undefined;
    const requestId = visitOf(exchange).ctx.request.id;
    log.info(
      { requestId, route, clientId: client?.clientId, reason: refusal.error, cause },
      "OpenID Connect request refused",
    );
  };
  provider.on("authorization.error", refused).on("grant.error", refused).on("end_session.error", refused);
}

export function createProvider(services: Services, keys: OidcSigningKey[]): ServeVisit {
  const issuer = new URL(services.site.customer.origins[0]);
  const provider = new Provider(issuer.origin, configure(services, keys));
  provider.proxy = true;
  Object.assign(provider.Client.prototype, clientOverrides);
  provider.use((exchange, next) => amendReply(exchange as KoaContextWithOIDC, next));
  logFailures(provider, services);
  const serve = provider.callback();

  return (visit, request, response) => {
    visits.set(request, visit);
    if (visit.ticket) Object.assign(request, { method: "GET", url: visit.ticket.url });
    Object.assign(request.headers, {
      // The provider builds its addresses from these, and a caller must have no say in them.
      "x-forwarded-host": issuer.host,
      "x-forwarded-proto": issuer.protocol.slice(0, -1),
      // Any value makes it ask the adapter for the session.
      cookie: visit.session ? `${provider.cookieName("session")}=current` : "",
    });
    return serve(request, response);
  };
}
