import {
  callRoute,
  createContext,
  KeyfoldError,
  openApiDocument,
  type RealmName,
  type RestCall,
  restRoutes,
  type Services,
} from "@keyfold/api";
import type { FastifyInstance } from "fastify";
import type { DescribeRequest } from "./incoming-request";

type Call = { Params: RestCall["params"]; Querystring: RestCall["query"]; Body: RestCall["body"] };

const methods = ["GET", "POST", "PUT", "PATCH", "DELETE"];

/** Call it after the plain routes: one that is already served, such as the session check, stays as it is. */
export function serveRest(
  app: FastifyInstance,
  listener: RealmName,
  services: Services,
  describe: DescribeRequest,
): void {
  const urls = new Set<string>();
  for (const route of restRoutes.filter((each) => each.listener === listener)) {
    const [method, url] = [route.method, route.path.replace(/\{(\w+)\}/g, ":$1")];
    urls.add(url);
    if (app.hasRoute({ method, url })) continue;
    app.route<Call>({
      method,
      url,
      // Some reads are audited, and a HEAD would pass for one.
      exposeHeadRoute: false,
      async handler(request, reply) {
        const { status, body } = await callRoute(
          createContext(services, describe(request, reply)),
          route,
          request,
        );
        reply.code(status);
        return status === 204 ? reply.send() : reply.type("application/json").send(JSON.stringify(body));
      },
    });
  }
  for (const url of urls) refuseOtherMethods(app, url);

  let document: string | undefined;
  app.get("/api/openapi.json", (_request, reply) =>
    reply.type("application/json").send((document ??= JSON.stringify(openApiDocument(services, listener)))),
  );
}

function refuseOtherMethods(app: FastifyInstance, url: string): void {
  const served = methods.filter((method) => app.hasRoute({ method, url }));
  app.route({
    method: methods.filter((method) => !served.includes(method)),
    url,
    exposeHeadRoute: false,
    handler(_request, reply) {
      reply.header("allow", served.join(", "));
      throw new KeyfoldError("method_not_allowed", { message: `This route takes ${served.join(" or ")}.` });
    },
  });
}
