import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import { inboxStyle, renderInbox } from "../mail/inbox-page";
import type { LocalInbox } from "../mail/local-inbox";
import { isLocalhost } from "../settings/origins";
import { isLoopback } from "../client-address";
import { contentSecurityPolicy, hashSource } from "./security-headers";

const policy = contentSecurityPolicy([`style-src ${hashSource(inboxStyle)}`, "img-src data:"]);
const proxyHeaders = ["forwarded", "x-forwarded-for", "x-forwarded-host", "x-real-ip"];

export function serveInbox(app: FastifyInstance, inbox: LocalInbox, origins: string[]): void {
  const onRequest = (request: FastifyRequest, reply: FastifyReply, done: () => void): void =>
    isLocalCaller(request) ? done() : reply.callNotFound();

  app.get("/inbox.json", { onRequest }, () => inbox.list());
  app.get("/inbox", { onRequest }, async (_request, reply) =>
    reply
      .header("content-security-policy", policy)
      .type("text/html; charset=utf-8")
      .send(renderInbox(await inbox.list(), origins, new Date())),
  );
}

/**
 * The inbox holds live links. The Host check stops DNS rebinding, and the header check stops a tunnel or proxy on
 * this machine from passing strangers off as loopback callers.
 */
export function isLocalCaller(request: FastifyRequest): boolean {
  const hostname = request.hostname.toLowerCase();
  return (
    isLoopback(request.socket.remoteAddress ?? "") &&
    (isLocalhost(hostname) || isLoopback(hostname)) &&
    proxyHeaders.every((name) => request.headers[name] === undefined)
  );
}
