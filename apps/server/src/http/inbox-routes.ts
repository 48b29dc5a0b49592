import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import { inboxStyle, renderInbox } from "../mail/inbox-page";
import type { LocalInbox } from "../mail/local-inbox";
import { isLocalhost } from "../settings/origins";
import { isLoopback } from "../client-address";
import { contentSecurityPolicy, framedEmailHeaders, hashSource } from "./security-headers";

const policy = contentSecurityPolicy([
  `style-src ${hashSource(inboxStyle)}`,
  "img-src data:",
  "frame-src 'self'",
]);
const proxyHeaders = ["forwarded", "x-forwarded-for", "x-forwarded-host", "x-real-ip"];

export function serveInbox(app: FastifyInstance, inbox: LocalInbox, origins: string[]): void {
  const onRequest = (request: FastifyRequest, reply: FastifyReply, done: () => void): void =>
    isLocalCaller(request) ? done() : reply.callNotFound();

  app.get("/inbox.json", { onRequest }, async () =>
    (await inbox.list()).map((message) => ({ ...message, html: undefined })),
  );
  app.get<{ Params: { id: string } }>("/inbox/:id", { onRequest }, async (request, reply) => {
    const html = (await inbox.list()).find(({ id }) => id === request.params.id)?.html;
    if (!html) return reply.callNotFound();
    // Keyfold's pages refuse to be framed, so a link opens in the inbox's own tab.
    return reply.headers(framedEmailHeaders).send(html.replace("<head>", '<head><base target="_top">'));
  });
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
