import { checkSession, type Services } from "@keyfold/api";
import type { FastifyInstance } from "fastify";
import { serveExportDownload } from "./export-route";
import { serveForwardAuth } from "./forward-routes";
import type { DescribeRequest } from "./incoming-request";
import { serveOidc } from "./oidc-routes";

export function serveCustomerRoutes(
  app: FastifyInstance,
  services: Services,
  describe: DescribeRequest,
): void {
  const { origins } = services.site.customer;

  app.get("/api/auth/session", (request, reply) => checkSession(services, describe(request, reply)));
  serveForwardAuth(app, services, describe);
  serveOidc(app, services, describe);
  serveExportDownload(app, services, describe);

  // Mail scanners follow links, so this only moves the token into the page's fragment.
  app.get<{ Querystring: { token?: string | string[] } }>("/api/auth/email/verify", (request, reply) => {
    const [token] = [request.query.token].flat();
    const fragment = token ? `#${new URLSearchParams({ token }).toString()}` : "";
    return reply.header("referrer-policy", "no-referrer").redirect(`${origins[0]}/verify-email${fragment}`);
  });

  if (origins.length > 1) {
    // Browsers read this file. Android apps are vouched for by assetlinks.json instead.
    const webOrigins = origins.filter((origin) => !origin.startsWith("android:"));
    app.get("/.well-known/webauthn", () => ({ origins: webOrigins }));
  }
}
