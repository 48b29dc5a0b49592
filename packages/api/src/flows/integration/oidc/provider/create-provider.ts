import type { IncomingMessage, ServerResponse } from "node:http";
import type { OidcSigningKey } from "@keyfold/db";
import Provider, { type errors, type KoaContextWithOIDC } from "oidc-provider";
import { describeError } from "../../../../base/errors/describe-error";
import type { Services } from "../../../../base/services";
import { type Visit, visitOf, visits } from "../visit";
import { adaptModels } from "./adapt-models";
import { amendReply } from "./amend-reply";
import { configure } from "./configuration";

export type ServeVisit = (visit: Visit, request: IncomingMessage, response: ServerResponse) => Promise<void>;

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
  adaptModels(provider);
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
