import type { FastifyRequest } from "fastify";
import { isLocalCaller } from "./inbox-routes";

/**
 * Passkeys do not work on an IP address, so a browser that opens 127.0.0.1 is sent to the same page on localhost.
 * Anything that may have come through a proxy is left alone, since that would go round for ever.
 */
export function localhostAddress(request: FastifyRequest, origin: string): string | undefined {
  const { hostname, port } = new URL(origin);
  const opensByAddress = ["127.0.0.1", "[::1]"].some((address) => request.host === `${address}:${port}`);
  const isBrowser = request.headers["sec-fetch-dest"] === "document";
  return hostname === "localhost" && opensByAddress && isBrowser && isLocalCaller(request)
    ? origin + request.url
    : undefined;
}
