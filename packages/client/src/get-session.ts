import { addressAt } from "./address-at";
import type { Outputs } from "./create-client";

export type Session = Outputs["auth"]["session"]["get"];

export interface SessionOptions {
  /** Where your server reaches Keyfold. */
  url: string;
  /** Five seconds unless given. */
  timeoutMs?: number;
}

/** The headers of a fetch `Request`, or of a Node, Express or Fastify request. */
export type RequestHeaders = Pick<Headers, "get"> | Record<string, string | string[] | undefined>;

/** Keyfold could not say who is calling. That is not the same as nobody. */
export class KeyfoldUnavailableError extends Error {
  override readonly name = "KeyfoldUnavailableError";
}

export function readHeader(headers: RequestHeaders, name: string): string {
  if (typeof headers.get === "function") return headers.get(name) ?? "";
  return [(headers as Exclude<RequestHeaders, Pick<Headers, "get">>)[name]].flat().join("; ");
}

/** Only Keyfold's own cookie is passed on: the host app's are none of its business. */
function credentialsIn(headers: RequestHeaders): Record<string, string> | undefined {
  const authorization = readHeader(headers, "authorization");
  if (/^Bearer /i.test(authorization)) return { authorization };
  const cookies = readHeader(headers, "cookie")
    .split(/;\s*/)
    .filter((cookie) => /^(__Host-)?keyfold_session=/.test(cookie));
  return cookies.length > 0 ? { cookie: cookies.join("; ") } : undefined;
}

/** Asks Keyfold who sent a request. Null when nobody is signed in. Nothing is cached, so a sign-out holds at once. */
export async function getSession(
  request: { headers: RequestHeaders },
  { url, timeoutMs = 5000 }: SessionOptions,
): Promise<Session | null> {
  const headers = credentialsIn(request.headers);
  if (!headers) return null;
  const address = addressAt("url", url, "/api/auth/session");
  try {
    const reply = await fetch(address, {
      headers,
      redirect: "manual",
      signal: AbortSignal.timeout(timeoutMs),
    });
    const body = await reply.text();
    if (reply.status === 401) return null;
    if (reply.status !== 200) throw new Error(`It answered ${reply.status}`);
    const session = JSON.parse(body) as Partial<Session> | null;
    if (!session?.user?.id) throw new Error("Its answer is no session");
    return session as Session;
  } catch (cause) {
    throw new KeyfoldUnavailableError(`The session check at ${address.origin} failed`, { cause });
  }
}
