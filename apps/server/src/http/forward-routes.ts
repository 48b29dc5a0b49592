import { checkForwarded, continueToApp, type Services } from "@keyfold/api";
import type { FastifyInstance } from "fastify";
import type { DescribeRequest } from "./incoming-request";

type Repeatable = string | string[] | undefined;
type WithQuery = { Querystring: Record<string, Repeatable> };

const first = (value: Repeatable): string | undefined => (Array.isArray(value) ? value[0] : value);

export function serveForwardAuth(app: FastifyInstance, services: Services, describe: DescribeRequest): void {
  app.get<WithQuery>("/api/auth/forward", async (request, reply) => {
    const { query, headers } = request;
    const loadsPage =
      (headers["x-forwarded-method"] ?? "GET") === "GET" && /\btext\/html\b/.test(headers.accept ?? "");
    const verdict = await checkForwarded(services, describe(request, reply), {
      app: first(query.app),
      uri: first(headers["x-forwarded-uri"]),
      mayRedirect: first(query.redirect) === "true" && loadsPage,
    });
    if ("forbiddenPage" in verdict)
      return reply.code(403).type("text/html; charset=utf-8").send(verdict.forbiddenPage);
    return "redirect" in verdict ? reply.redirect(verdict.redirect) : reply.headers(verdict.identity).send();
  });

  app.get<WithQuery>("/api/auth/forward/start", async (request, reply) => {
    const { returnTo, state } = request.query;
    const trip = { returnTo: first(returnTo), state: first(state) };
    return reply.redirect(await continueToApp(services, describe(request, reply), trip));
  });
}
