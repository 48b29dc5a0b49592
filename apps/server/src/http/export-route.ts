import { downloadExport, type Services } from "@keyfold/api";
import type { FastifyInstance } from "fastify";
import type { DescribeRequest } from "./incoming-request";
import { sendDownload } from "./send-download";

export function serveExportDownload(
  app: FastifyInstance,
  services: Services,
  describe: DescribeRequest,
): void {
  // Fastify would answer a HEAD by reading the whole file, and it would be audited as a download.
  app.get<{ Params: { id: string } }>(
    "/api/gdpr/export/:id",
    { exposeHeadRoute: false },
    async (request, reply) => {
      const { fileName, sizeBytes, content } = await downloadExport(
        services,
        describe(request, reply),
        request.params.id,
      );
      reply.header("content-length", sizeBytes);
      return sendDownload(services.log, reply, { fileName, contentType: "application/zip", body: content });
    },
  );
}
