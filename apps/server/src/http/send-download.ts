import { Readable } from "node:stream";
import { describeError, type Log } from "@keyfold/api";
import type { FastifyReply } from "fastify";

interface Download {
  fileName: string;
  contentType: string;
  body: AsyncIterable<string | Buffer>;
}

/** Once the headers are out, a failure can only cut the connection, so the log alone can say why. */
export function sendDownload(
  log: Log,
  reply: FastifyReply,
  { fileName, contentType, body }: Download,
): FastifyReply {
  const stream = Readable.from(body, { objectMode: false }).on("error", (error) =>
    log.error({ requestId: reply.request.id, error: describeError(error) }, "download broke off"),
  );
  return reply
    .type(contentType)
    .header("content-disposition", `attachment; filename="${fileName}"`)
    .send(stream);
}
