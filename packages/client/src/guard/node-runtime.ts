import { hash } from "node:crypto";
import http from "node:http";
import https from "node:https";
import { coalesce } from "@keyfold/db/coalesce";
import { openPool } from "./open-pool";
import { tryPlainExchange } from "./plain-exchange";
import type { Call, Reply, Runtime } from "./runtime";

const transports = {
  http: { request: http.request, agent: new http.Agent({ keepAlive: true }) },
  https: { request: https.request, agent: new https.Agent({ keepAlive: true }) },
};

/** `fetch` would cost more than all the rest of a check. */
function send({ address, headers, body, timeoutMs }: Call): Promise<Reply> {
  const { request, agent } = address.protocol === "https:" ? transports.https : transports.http;
  const method = body === undefined ? "GET" : "POST";

  return new Promise((resolve, reject) => {
    function fail(error: Error): void {
      clearTimeout(timer);
      reject(error);
    }

    function attempt(): http.ClientRequest {
      let isAnswered = false;
      const outgoing = request(address, { method, headers, agent }, (reply) => {
        isAnswered = true;
        let text = "";
        reply.setEncoding("utf8").on("data", (chunk: string) => (text += chunk));
        reply.on("error", fail).on("end", () => {
          clearTimeout(timer);
          const { location, "set-cookie": cookies = [] } = reply.headers;
          resolve({ status: reply.statusCode ?? 0, body: text, location, cookies });
        });
      });
      outgoing.on("error", (error: NodeJS.ErrnoException) => {
        // The other end may close an idle connection just as it is used again. A check can safely be repeated.
        const wasStale =
          outgoing.reusedSocket && !isAnswered && ["ECONNRESET", "EPIPE"].includes(error.code ?? "");
        if (wasStale) current = attempt();
        else fail(error);
      });
      return outgoing.end(body);
    }

    let current = attempt();
    const timer = setTimeout(() => current.destroy(new Error(`No answer within ${timeoutMs} ms`)), timeoutMs);
  });
}

export const nodeRuntime: Runtime = {
  send,
  sendCheck: async (call) => (await tryPlainExchange(call)) ?? send(call),
  fold: coalesce,
  sha256: (tokens) => tokens.map((token) => hash("sha256", token)),
  openPool,
};
