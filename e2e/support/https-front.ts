import { once } from "node:events";
import { request } from "node:http";
import { createServer } from "node:https";
import type { AddressInfo } from "node:net";
import "reflect-metadata";
import { PemConverter, X509CertificateGenerator } from "@peculiar/x509";

export interface HttpsFront {
  /** The origin of one host name under the shared domain. */
  origin: (name: string) => string;
  close: () => void;
}

/** Browsers resolve every name under `localhost` to loopback. */
export const sharedDomain = "shop.localhost";

async function selfSign(): Promise<{ key: string; cert: string }> {
  const algorithm = { name: "ECDSA", namedCurve: "P-256", hash: "SHA-256" };
  const keys = await crypto.subtle.generateKey(algorithm, true, ["sign", "verify"]);
  const name = `CN=${sharedDomain}`;
  const cert = await X509CertificateGenerator.createSelfSigned({ name, keys, signingAlgorithm: algorithm });
  const key = PemConverter.encode(await crypto.subtle.exportKey("pkcs8", keys.privateKey), "PRIVATE KEY");
  return { key, cert: cert.toString() };
}

/** Ends TLS on loopback for sibling host names, and passes each on to its port. A browser needs `ignoreHTTPSErrors`. */
export async function startHttpsFront(ports: Record<string, number>): Promise<HttpsFront> {
  const server = createServer(await selfSign(), (incoming, outgoing) => {
    const { method, url: path, headers } = incoming;
    const port = ports[headers.host?.split(".")[0] ?? ""];
    if (!port) return void outgoing.writeHead(421).end();
    const passed = request({ host: "localhost", port, method, path, headers }, (reply) =>
      reply.pipe(outgoing.writeHead(reply.statusCode ?? 502, reply.headers)),
    );
    incoming.pipe(passed.on("error", () => outgoing.destroy()));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  return {
    origin: (name) => `https://${name}.${sharedDomain}:${port}`,
    close: () => server.close().closeAllConnections(),
  };
}
