import { lookup } from "node:dns/promises";
import { once } from "node:events";
import { request as requestHttp } from "node:http";
import { request as requestHttps } from "node:https";
import { isIP } from "node:net";
import { literalAddress, mayDial } from "./permitted-address";

export type ResolveHost = (hostname: string) => Promise<string[]>;

export interface Post {
  url: URL;
  headers: Record<string, string>;
  body: string;
}

interface Guard {
  allowedNetworks: readonly string[];
  timeoutMs: number;
  resolveHost?: ResolveHost;
}

/** The receiver's status, or why there is none: `address_not_allowed`, `timeout`, or a socket's or TLS's code. */
export type PostOutcome = ({ status: number; error: null } | { status: null; error: string }) & {
  retryAfter?: string;
};

const askSystem: ResolveHost = async (hostname) =>
  (await lookup(hostname, { all: true })).map(({ address }) => address);

function dial(
  { url, headers, body }: Post,
  addresses: [string, ...string[]],
  signal: AbortSignal,
): Promise<PostOutcome> {
  return new Promise((resolve, reject) => {
    const request = (url.protocol === "https:" ? requestHttps : requestHttp)(url, {
      method: "POST",
      headers: { ...headers, "content-length": Buffer.byteLength(body) },
      signal,
      // A pooled socket, or a second look-up, could lead to an address other than those that were checked.
      agent: false,
      lookup: (_hostname, { all }, done) =>
        all
          ? done(
              null,
              addresses.map((address) => ({ address, family: isIP(address) })),
            )
          : done(null, addresses[0], isIP(addresses[0])),
    });
    request.on("response", (response) => {
      resolve({ status: response.statusCode ?? 0, error: null, retryAfter: response.headers["retry-after"] });
      response.destroy();
    });
    request.on("error", reject);
    // An answer that switches protocols brings neither a response nor an error.
    request.on("close", () =>
      reject(Object.assign(new Error("Closed without an answer"), { code: "ECONNRESET" })),
    );
    request.end(body);
  });
}

/** Posts to an address that an operator supplied. It follows no redirect, and reads none of the reply's body. */
export async function guardedPost(post: Post, guard: Guard): Promise<PostOutcome> {
  const { allowedNetworks, timeoutMs, resolveHost = askSystem } = guard;
  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(), timeoutMs);
  const { signal } = deadline;
  try {
    const literal = literalAddress(post.url);
    const found = literal
      ? [literal]
      : await Promise.race([resolveHost(post.url.hostname), once(signal, "abort").then(() => [])]);
    signal.throwIfAborted();
    const [first, ...others] = found.filter((ip) => mayDial(ip, post.url.protocol, allowedNetworks));
    if (!first) return { status: null, error: "address_not_allowed" };
    return await dial(post, [first, ...others], signal);
  } catch (error) {
    const { code } = error as { code?: unknown };
    return {
      status: null,
      error: signal.aborted ? "timeout" : typeof code === "string" ? code : "unreachable",
    };
  } finally {
    clearTimeout(timer);
  }
}
