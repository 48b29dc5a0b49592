import { appRouter, callProcedure, createContext, KeyfoldError, type Services } from "@keyfold/api";
import { resolveResponse } from "@trpc/server/http";
import type { FastifyInstance, FastifyRequest } from "fastify";
import type { DescribeRequest } from "./incoming-request";
import { readPlainCall } from "./plain-call";

const maxBatchSize = 20;
const jsonLines = "application/jsonl";

export function serveTrpc(app: FastifyInstance, services: Services, describe: DescribeRequest): void {
  app.all<{ Params: { "*": string } }>("/trpc/*", async (request, reply) => {
    const path = request.params["*"];
    const plain = readPlainCall(path, request);
    if (plain) {
      const ctx = createContext(services, describe(request, reply));
      const outcome = await callProcedure(ctx, plain.procedure, () => plain.input);
      reply.code("error" in outcome ? outcome.error.data.httpStatus : 200);
      return outcome;
    }

    if (path.split(",").length > maxBatchSize) {
      throw new KeyfoldError("invalid_input", { message: `A batch holds at most ${maxBatchSize} calls.` });
    }

    let refusedWhole: Error | undefined;
    const response = await resolveResponse({
      router: appRouter,
      req: asFetchRequest(request),
      // Fastify has decoded it, and tRPC would do so again.
      path: encodeURIComponent(path),
      error: null,
      createContext: () => Promise.resolve(createContext(services, describe(request, reply))),
      onError({ error, ctx }) {
        if (!ctx) refusedWhole = error;
      },
    });
    // With no context, tRPC's own reply would lack the request id.
    if (refusedWhole) throw refusedWhole;

    const allow = response.headers.get("allow");
    if (allow) reply.header("allow", allow);
    return reply
      .code(response.status)
      .type("application/json")
      .send(await response.text());
  });
}

/**
 * Of the caller's headers, only the wish for lines of JSON goes in, as `httpBatchStreamLink` has. They are sent in one
 * piece, since a reply that streamed would be under way before a call could set its cookie.
 */
function asFetchRequest({ method, url, body, headers: sent }: FastifyRequest): Request {
  const headers: Record<string, string> = [sent["trpc-accept"], sent.accept].includes(jsonLines)
    ? { "trpc-accept": jsonLines }
    : {};
  const query = url.indexOf("?");
  const target = `http://localhost/${query === -1 ? "" : url.slice(query)}`;
  if (method === "GET") return new Request(target, { headers });
  if (method !== "POST") throw new KeyfoldError("method_not_allowed");
  if (typeof body !== "string") throw new KeyfoldError("json_required");
  return new Request(target, { method, body, headers: { ...headers, "content-type": "application/json" } });
}
