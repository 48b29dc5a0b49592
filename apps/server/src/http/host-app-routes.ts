import { KeyfoldError, type Services } from "@keyfold/api";
import { checkForGuard, readPageSession, rememberReturn } from "@keyfold/api/host-apps";
import type { FastifyInstance, FastifyRequest } from "fastify";
import type { DescribeRequest } from "./incoming-request";

/** A read, though it is a POST: credentials do not belong in a URL. */
export const guardCheckPath = "/api/auth/guard/check";

function readJson({ body }: FastifyRequest): unknown {
  if (typeof body !== "string") throw new KeyfoldError("json_required");
  try {
    return JSON.parse(body);
  } catch {
    throw new KeyfoldError("invalid_input", { message: "The body is not valid JSON." });
  }
}

/** What `keyfold/client` and `keyfold/browser` call. */
export function serveHostApps(app: FastifyInstance, services: Services, describe: DescribeRequest): void {
  app.post(guardCheckPath, (request, reply) =>
    checkForGuard(services, describe(request, reply), readJson(request)),
  );
  app.get("/api/auth/embed/session", (request, reply) => readPageSession(services, describe(request, reply)));
  app.post("/api/auth/embed/return", (request, reply) => {
    rememberReturn(services, describe(request, reply), readJson(request));
    return { ok: true };
  });
}
