import type { FastifyInstance } from "fastify";

/** OpenID Connect has rules of its own, and the pages and the local inbox are for no other origin to read. */
const apiPaths = /^\/(trpc|api)\//;

/** Lets the pages of `embed.origins` call with the customer's cookie. Only the customer listener may use it. */
export function allowEmbedding(app: FastifyInstance, origins: string[]): void {
  if (origins.length === 0) return;
  app.addHook("onRequest", ({ headers, method, url }, reply, done) => {
    const { origin } = headers;
    if (origin === undefined || !origins.includes(origin) || !apiPaths.test(url)) return done();
    reply.headers({
      "access-control-allow-origin": origin,
      "access-control-allow-credentials": "true",
      "access-control-expose-headers": "retry-after, x-request-id",
      vary: "Origin",
    });
    if (method !== "OPTIONS") return done();
    void reply
      .code(204)
      .headers({
        "access-control-allow-methods": "GET, POST, PUT, PATCH, DELETE",
        // A listed origin is trusted as Keyfold's own is, whose pages may send any header.
        "access-control-allow-headers": headers["access-control-request-headers"] ?? "content-type",
        "access-control-max-age": "600",
      })
      .send();
  });
}
