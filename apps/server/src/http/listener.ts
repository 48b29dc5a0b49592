import { randomUUID } from "node:crypto";
import { KeyfoldError, type RealmName, type Services } from "@keyfold/api";
import Fastify, { type FastifyInstance, type FastifyReply } from "fastify";
import type { Logger } from "pino";
import type { LocalInbox } from "../mail/local-inbox";
import type { Metrics } from "../metrics/metrics";
import { serveMetrics } from "./metrics-route";
import type { Logo } from "../settings/logo";
import { serveConsoleRoutes } from "./console-routes";
import type { AddressRange } from "../client-address";
import { allowEmbedding } from "./cors";
import { serveCustomerRoutes } from "./customer-routes";
import { serveHealth } from "./health-routes";
import { guardCheckPath } from "./host-app-routes";
import { serveInbox } from "./inbox-routes";
import { describeRequests } from "./incoming-request";
import { serveLogo } from "./logo-route";
import { serveRest } from "./rest-routes";
import { securityHeaders } from "./security-headers";
import { sendFailure } from "./send-failure";
import { serveTrpc } from "./trpc-route";
import { serveWebApp } from "./web-app";

interface ListenerOptions {
  name: RealmName;
  services: Services;
  log: Logger;
  trustedProxies: AddressRange[];
  appFolder: string;
  logo?: Logo;
  inbox?: LocalInbox;
  metrics?: Metrics;
  metricsToken?: string;
}

export async function createListener(options: ListenerOptions): Promise<FastifyInstance> {
  const { name, services, log, logo, inbox, metrics } = options;
  const { site } = services;
  const headers = securityHeaders(site[name].origins[0], { framesEmail: name === "operator" });
  const addHeaders = (reply: FastifyReply): FastifyReply =>
    reply.headers(headers).header("x-request-id", reply.request.id);

  // Fastify's own logger stays off: it records addresses, query strings and whole errors.
  const app = Fastify({
    bodyLimit: 128 * 1024,
    // A passkey's id goes in a path, and may be 1,023 bytes in base64url.
    routerOptions: { maxParamLength: 1400 },
    genReqId: () => randomUUID(),
    frameworkErrors: (error, _request, reply) => void sendFailure(log, error, addHeaders(reply)),
  });

  app.removeAllContentTypeParsers();
  app.addContentTypeParser("application/json", { parseAs: "string" }, (_request, body, done) =>
    done(null, body),
  );
  app.setErrorHandler((error, _request, reply) => sendFailure(log, error, reply));
  app.setNotFoundHandler((_request, reply) => sendFailure(log, new KeyfoldError("not_found"), reply));
  app.addHook("onRequest", (_request, reply, done) => {
    addHeaders(reply);
    done();
  });
  if (name === "customer") allowEmbedding(app, services.config.embed.origins);
  app.addHook("onResponse", (_request, reply, done) => {
    logRequest(log, name, reply);
    metrics?.countRequest(name, reply);
    done();
  });

  const describe = describeRequests(name, options.trustedProxies);
  serveHealth(app, services.db);
  serveTrpc(app, services, describe);
  if (logo) serveLogo(app, logo);
  if (name === "operator") serveConsoleRoutes(app, services, describe);
  if (name === "operator" && metrics) serveMetrics(app, metrics, options.metricsToken);
  if (name === "customer") {
    serveCustomerRoutes(app, services, describe);
    if (inbox) serveInbox(app, inbox, [...site.customer.origins, ...site.operator.origins]);
  }
  serveRest(app, name, services, describe);
  await serveWebApp(app, options.appFolder, site[name].origins[0]);

  await app.ready();
  return app;
}

/** Names the route's pattern, never the URL, where a caller may put anything. Reads show only when debugging. */
function logRequest(log: Logger, listener: RealmName, reply: FastifyReply): void {
  const { id, method, routeOptions } = reply.request;
  const isRead = ["GET", "HEAD", "OPTIONS"].includes(method) || routeOptions.url === guardCheckPath;
  const level = isRead ? "debug" : "info";
  if (!log.isLevelEnabled(level)) return;
  const ms = Math.round(reply.elapsedTime);
  log[level](
    { requestId: id, listener, method, route: routeOptions.url, status: reply.statusCode, ms },
    "request",
  );
}
