import { createHash, timingSafeEqual } from "node:crypto";
import { KeyfoldError } from "@keyfold/api";
import type { FastifyInstance, FastifyRequest } from "fastify";
import { prometheusContentType } from "prom-client";
import { isLocalCaller } from "./inbox-routes";
import type { Metrics } from "../metrics/metrics";

const digest = (text: string): Buffer => createHash("sha256").update(text).digest();

function mayScrape(request: FastifyRequest, token: string | undefined): boolean {
  if (token === undefined) return isLocalCaller(request);
  const [, offered = ""] = /^bearer +(.+)$/i.exec(request.headers.authorization ?? "") ?? [];
  return timingSafeEqual(digest(offered), digest(token));
}

/** The figures name nobody, but they show how busy the service is, and the console may face the internet. */
export function serveMetrics(app: FastifyInstance, metrics: Metrics, token: string | undefined): void {
  app.get("/metrics", async (request, reply) => {
    if (!mayScrape(request, token)) {
      const message =
        "Metrics need METRICS_TOKEN as a bearer token or, while that is unset, a caller on this machine.";
      throw new KeyfoldError("unauthenticated", { message });
    }
    return reply.type(prometheusContentType).send(await metrics.render());
  });
}
