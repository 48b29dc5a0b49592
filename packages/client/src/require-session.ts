import { addressAt } from "./address-at";
import {
  getSession,
  KeyfoldUnavailableError,
  readHeader,
  type RequestHeaders,
  type Session,
  type SessionOptions,
} from "./get-session";

export interface GuardOptions extends SessionOptions {
  /**
   * Your app's origin, as listed in Keyfold's `forwardAuth.origins`. With it, a browser that loads a page is sent to
   * sign in and comes back. Without it, it gets the 401.
   */
  appUrl?: string;
  /** Where browsers reach Keyfold, if not at `url`. */
  publicUrl?: string;
}

interface Incoming {
  method?: string;
  url?: string;
  /** Express and Fastify keep the address here when a router or a rewrite has changed `url`. */
  originalUrl?: string;
  headers: RequestHeaders;
}

interface Refusal {
  status: number;
  headers: Record<string, string>;
  body: string;
}

function refusal(status: number, reason: string, message: string, headers = {}): Refusal {
  return {
    status,
    headers: { "content-type": "application/json", "cache-control": "no-store", ...headers },
    body: JSON.stringify({ reason, message }),
  };
}

function signInAddress(request: Incoming, { url, publicUrl, appUrl }: GuardOptions): string | undefined {
  const loadsPage = request.method === "GET" && readHeader(request.headers, "accept").includes("text/html");
  if (!appUrl || !loadsPage) return undefined;
  // The origin is the configured one, whatever the request claims.
  const page = (request.originalUrl ?? request.url ?? "/").replace(/^https?:\/\/[^/]*/, "");
  const returnTo = addressAt("appUrl", appUrl, "/").origin + (page.startsWith("/") ? page : "/");
  const start = `/api/auth/forward/start?${new URLSearchParams({ returnTo }).toString()}`;
  return addressAt(publicUrl ? "publicUrl" : "url", publicUrl ?? url, start).href;
}

async function admit(request: Incoming, options: GuardOptions): Promise<Session | Refusal> {
  try {
    const session = await getSession(request, options);
    if (session) return session;
  } catch (error) {
    if (!(error instanceof KeyfoldUnavailableError)) throw error;
    return refusal(503, "unavailable", "Signing in is unavailable for the moment. Try again shortly.");
  }
  const location = signInAddress(request, options);
  return refusal(location ? 302 : 401, "unauthenticated", "Sign in to continue.", location && { location });
}

/** Wraps a fetch-style handler, as in Next.js, Hono, Deno or Bun, and hands it the session. */
export function withSession<Req extends Request, Rest extends unknown[]>(
  options: GuardOptions,
  handler: (request: Req, session: Session, ...rest: Rest) => Response | Promise<Response>,
): (request: Req, ...rest: Rest) => Promise<Response> {
  return async (request, ...rest) => {
    const verdict = await admit(request, options);
    return "user" in verdict ? handler(request, verdict, ...rest) : new Response(verdict.body, verdict);
  };
}

interface ExpressResponse {
  writeHead(status: number, headers: Record<string, string>): unknown;
  end(body: string): unknown;
}

/** Middleware for Express. Later handlers find the session in `request.keyfold`. */
export function expressSession(
  options: GuardOptions,
): (request: Incoming, response: ExpressResponse, next: (error?: unknown) => void) => void {
  return (request, response, next) => {
    admit(request, options)
      .then((verdict) => {
        if ("user" in verdict) {
          Object.assign(request, { keyfold: verdict });
          return next();
        }
        response.writeHead(verdict.status, verdict.headers);
        response.end(verdict.body);
      })
      .catch(next);
  };
}

interface FastifyReply {
  code(status: number): unknown;
  headers(headers: Record<string, string>): unknown;
  send(body: string): unknown;
}

/** An `onRequest` hook for Fastify. Handlers find the session in `request.keyfold`. */
export function fastifySession(
  options: GuardOptions,
): (request: Incoming, reply: FastifyReply) => Promise<unknown> {
  return async (request, reply) => {
    const verdict = await admit(request, options);
    if ("user" in verdict) return void Object.assign(request, { keyfold: verdict });
    reply.code(verdict.status);
    reply.headers(verdict.headers);
    return reply.send(verdict.body);
  };
}
