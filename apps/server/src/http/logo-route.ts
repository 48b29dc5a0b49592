import type { FastifyInstance } from "fastify";
import type { Logo } from "../settings/logo";
import { contentSecurityPolicy } from "./security-headers";

const headers = {
  "cache-control": "public, max-age=3600",
  // Mail shows it too.
  "cross-origin-resource-policy": "cross-origin",
  // An SVG opened by itself is a document, and must run no script on this origin.
  "content-security-policy": contentSecurityPolicy(["style-src 'unsafe-inline'", "img-src data:", "sandbox"]),
};

export function serveLogo(app: FastifyInstance, logo: Logo): void {
  app.get("/branding/logo", (_request, reply) => reply.headers(headers).type(logo.type).send(logo.content));
}
