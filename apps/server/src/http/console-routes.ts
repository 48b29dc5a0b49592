import { createContext, downloadAudit, downloadCustomers, previewMail, type Services } from "@keyfold/api";
import type { FastifyInstance } from "fastify";
import type { DescribeRequest } from "./incoming-request";
import { framedEmailHeaders } from "./security-headers";
import { sendDownload } from "./send-download";

const downloads = {
  "/api/admin/audit/download": downloadAudit,
  "/api/admin/users/download": downloadCustomers,
};

/** What the console reads that is not JSON. */
export function serveConsoleRoutes(
  app: FastifyInstance,
  services: Services,
  describe: DescribeRequest,
): void {
  for (const [path, download] of Object.entries(downloads))
    app.get(path, { exposeHeadRoute: false }, async (request, reply) => {
      const file = await download(createContext(services, describe(request, reply)), request.query);
      return sendDownload(services.log, reply, file);
    });
  app.get("/api/admin/mail/preview", async (request, reply) => {
    const html = await previewMail(createContext(services, describe(request, reply)), request.query);
    return reply.headers(framedEmailHeaders).send(html);
  });
}
