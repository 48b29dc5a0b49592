import { createOidcHandler, oidcRoutes, type Services } from "@keyfold/api";
import type { FastifyInstance } from "fastify";
import type { DescribeRequest } from "./incoming-request";

/** oidc-provider reads the body and writes the reply itself. */
export function serveOidc(app: FastifyInstance, services: Services, describe: DescribeRequest): void {
  const handle = createOidcHandler(services);
  void app.register((scope, _options, registered) => {
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser("*", (_request, _body, done) => done(null));
    for (const url of oidcRoutes) {
      scope.route({
        url,
        method: ["GET", "POST", "OPTIONS"],
        // A HEAD would issue a code, or sign someone out.
        exposeHeadRoute: false,
        handler(request, reply) {
          const { raw: response } = reply.hijack();
          for (const [name, value] of Object.entries(reply.getHeaders()))
            if (value) response.setHeader(name, value);
          const setCookie = (header: string): void => void response.appendHeader("set-cookie", header);
          return handle({ ...describe(request, reply), setCookie }, request.raw, response);
        },
      });
    }
    registered();
  });
}
