import { createContext, downloadAudit, type Services } from "@keyfold/api";
import type { FastifyInstance } from "fastify";
import type { DescribeRequest } from "./incoming-request";
import { sendDownload } from "./send-download";

export function serveAuditDownload(
  app: FastifyInstance,
  services: Services,
  describe: DescribeRequest,
): void {
  app.get("/api/admin/audit/download", { exposeHeadRoute: false }, async (request, reply) => {
    const file = await downloadAudit(createContext(services, describe(request, reply)), request.query);
    return sendDownload(services.log, reply, file);
  });
}
