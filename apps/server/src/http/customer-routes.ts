import { checkSession, type Services } from "@keyfold/api";
import type { FastifyInstance } from "fastify";
import { serveExportDownload } from "./export-route";
import { serveForwardAuth } from "./forward-routes";
import { serveHostApps } from "./host-app-routes";
import type { DescribeRequest } from "./incoming-request";
import { serveOidc } from "./oidc-routes";
import { serveWellKnown } from "./well-known-routes";

export function serveCustomerRoutes(
  app: FastifyInstance,
  services: Services,
  describe: DescribeRequest,
): void {
  const { origins } = services.site.customer;

  app.get("/api/auth/session", (request, reply) => checkSession(services, describe(request, reply)));
  serveHostApps(app, services, describe);
  serveWellKnown(app, services);
  serveForwardAuth(app, services, describe);
  serveOidc(app, services, describe);
  serveExportDownload(app, services, describe);

  // Mail scanners follow links, so this only moves the token into the page's fragment.
  app.get<{ Querystring: { token?: string | string[] } }>("/api/auth/email/verify", (request, reply) => {
    const [token] = [request.query.token].flat();
    const fragment = token ? `#${new URLSearchParams({ token }).toString()}` : "";
    return reply.header("referrer-policy", "no-referrer").redirect(`${origins[0]}/verify-email${fragment}`);
  });
}
