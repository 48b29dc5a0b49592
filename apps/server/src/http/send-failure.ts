import { classifyError, errorBody, KeyfoldError, type Log, logFailure } from "@keyfold/api";
import type { FastifyReply } from "fastify";

/** Answers a failure that tRPC never saw in the same shape as one that it did. */
export function sendFailure(log: Log, thrown: unknown, reply: FastifyReply): FastifyReply {
  const { id, routeOptions } = reply.request;
  const error = fromFastify(thrown) ?? classifyError(thrown);
  // Signed-out visitors and missing pages are everyday traffic, which the request log covers.
  if (error.status !== 401 && error.status !== 404) logFailure(log, error, id, routeOptions.url ?? "");

  const { retryAfterSeconds } = error.details;
  if (retryAfterSeconds) reply.header("retry-after", retryAfterSeconds);
  return reply
    .code(error.status)
    .removeHeader("content-encoding")
    .header("cache-control", "no-store")
    .type("application/json")
    .send({ error: errorBody(error, id) });
}

function fromFastify(thrown: unknown): KeyfoldError | undefined {
  const status = thrown instanceof Error && "statusCode" in thrown ? Number(thrown.statusCode) : 500;
  if (status === 413) return new KeyfoldError("payload_too_large");
  if (status === 415) return new KeyfoldError("json_required");
  if (status === 403 || status === 404) return new KeyfoldError("not_found");
  return status < 500 ? new KeyfoldError("invalid_input") : undefined;
}
