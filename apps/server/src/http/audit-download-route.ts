import { Readable } from "node:stream";
import { createContext, describeError, downloadAudit, type Services } from "@keyfold/api";
import type { FastifyInstance } from "fastify";
import type { DescribeRequest } from "./incoming-request";

export function serveAuditDownload(
  app: FastifyInstance,
  services: Services,
  describe: DescribeRequest,
): void {
  app.get("/api/admin/audit/download", { exposeHeadRoute: false }, async (request, reply) => {
    const file = await downloadAudit(createContext(services, describe(request, reply)), request.query);
    const body = Readable.from(file.body, { objectMode: false }).on("error", (error) =>
      services.log.error({ requestId: request.id, error: describeError(error) }, "download broke off"),
    );
    return reply
      .type(file.contentType)
      .header("content-disposition", `attachment; filename="${file.fileName}"`)
      .header("cache-control", "no-store")
      .send(body);
  });
}
