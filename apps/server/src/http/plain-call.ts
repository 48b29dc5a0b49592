import { type ProcedureInfo, proceduresByName } from "@keyfold/api";
import type { FastifyRequest } from "fastify";

interface PlainCall {
  procedure: ProcedureInfo;
  input: unknown;
}

/** Undefined where the request does not carry its input in the one usual way. */
function inputText({ type }: ProcedureInfo, { method, url, body }: FastifyRequest): string | undefined {
  const queryAt = url.indexOf("?");
  if (type === "mutation")
    return method === "POST" && queryAt === -1 && typeof body === "string" ? body : undefined;
  if (method !== "GET") return undefined;
  return queryAt === -1 ? "" : /^\?input=([\w.~!*'()%-]*)$/.exec(url.slice(queryAt))?.[1];
}

/**
 * Recognises one well-formed call, as tRPC's `httpLink` sends it. Batches and anything odd are left to tRPC's HTTP
 * adapter, which costs several times what a session check does.
 */
export function readPlainCall(path: string, request: FastifyRequest): PlainCall | undefined {
  const procedure = proceduresByName.get(path);
  const text = procedure && inputText(procedure, request);
  if (!procedure || text === undefined) return undefined;
  if (text === "") return { procedure, input: undefined };
  try {
    return { procedure, input: JSON.parse(procedure.type === "query" ? decodeURIComponent(text) : text) };
  } catch {
    return undefined;
  }
}
