import { addressAt } from "../address-at";
import { cookiesNamed, readHeader, type RequestHeaders } from "./credentials";
import type { GetSession } from "./get-session";
import { defaultTimeoutMs, type GuardOptions } from "./options";
import type { Runtime } from "./runtime";
import { KeyfoldUnavailableError, type Session } from "./session";

export interface Incoming {
  method?: string;
  url?: string;
  /** Express and Fastify keep the address here when a router or a rewrite has changed `url`. */
  originalUrl?: string;
  headers: RequestHeaders;
}

export interface Refusal {
  status: number;
  headers: Record<string, string>;
  cookies: string[];
  body: string;
}

export type Admit = (request: Incoming, options: GuardOptions) => Promise<Session | Refusal>;

/** Where Keyfold sends a browser with the code that becomes its pass. */
const returnPath = "/keyfold-return?";
const tripCookie = /^(__Host-)?keyfold_(page_pass|pass|nonce)(_\d+)?=/;

const reportEveryMs = 60_000;

function refusal(status: number, reason: string, message: string): Refusal {
  const headers = { "content-type": "application/json", "cache-control": "no-store" };
  return { status, headers, cookies: [], body: JSON.stringify({ reason, message }) };
}

const unauthenticated = (): Refusal => refusal(401, "unauthenticated", "Sign in to continue.");

function redirect(location: string, cookies: string[] = []): Refusal {
  const { headers, body } = unauthenticated();
  return { status: 302, headers: { ...headers, location }, cookies, body };
}

/** The origin is always the configured one, whatever the request claims. */
function pathOf(request: Incoming): string {
  const path = (request.originalUrl ?? request.url ?? "/").replace(/^https?:\/\/[^/]*/, "");
  return path.startsWith("/") ? path : "/";
}

const loadsPage = ({ method, headers }: Incoming): boolean =>
  method === "GET" && readHeader(headers, "accept").includes("text/html");

/** An app on Keyfold's host name gets the session cookie itself, so it needs no pass. */
function signInBeside(keyfold: URL, returnTo: string): Refusal {
  return redirect(
    new URL(`/api/auth/forward/start?${new URLSearchParams({ returnTo }).toString()}`, keyfold).href,
  );
}

/** Sends a browser on its way to sign in, or takes it back. On another host name it asks as a proxy would. */
async function steer(
  runtime: Runtime,
  request: Incoming,
  options: GuardOptions,
  appUrl: string,
): Promise<Refusal> {
  const { url, publicUrl, timeoutMs = defaultTimeoutMs } = options;
  const [app, path] = [addressAt("appUrl", appUrl, "/"), pathOf(request)];
  const keyfold = addressAt(publicUrl ? "publicUrl" : "url", publicUrl ?? url, "/");
  if (keyfold.hostname === app.hostname && !path.startsWith(returnPath))
    return signInBeside(keyfold, app.origin + path);

  const address = addressAt(
    "url",
    url,
    `/api/auth/forward?redirect=true&app=${encodeURIComponent(app.origin)}`,
  );
  const headers = {
    accept: "text/html",
    "x-forwarded-uri": path,
    cookie: cookiesNamed(request.headers, tripCookie) ?? "",
  };
  try {
    const { status, location, cookies, body } = await runtime.send({ address, headers, timeoutMs });
    if (status === 302 && location) {
      const next = new URL(location);
      if (next.origin === app.origin) return redirect(location, cookies);
      // `url` may be a private address of a Keyfold that does share this host name.
      if (!publicUrl && next.hostname === app.hostname) return signInBeside(next, app.origin + path);
      return redirect(publicUrl ? new URL(next.pathname + next.search, keyfold).href : location, cookies);
    }
    if (status < 400 || status >= 500) throw new Error(`It answered ${status}`);
    // Such as an origin that is not listed, or blocked cookies. Setting out again would go round for ever.
    const { error } = JSON.parse(body) as { error: { message: string; data: { reason: string } } };
    return refusal(status, error.data.reason, error.message);
  } catch (cause) {
    throw new KeyfoldUnavailableError(`Signing in at ${address.origin} could not begin`, { cause });
  }
}

export function createAdmit(runtime: Runtime, getSession: GetSession): Admit {
  let reportedAt = -Infinity;

  /** The reply does not name the cause, so the app's log must. An outage fails every request, hence the pause. */
  function report({ message, cause }: Error): void {
    if (Date.now() - reportedAt < reportEveryMs) return;
    reportedAt = Date.now();
    const { message: why, code } = Object(cause) as { message?: string; code?: string };
    console.error(`Keyfold's guard answers 503. ${message}: ${why || code}`);
  }

  return async (request, options) => {
    const { appUrl } = options;
    try {
      const isComingBack = appUrl && pathOf(request).startsWith(returnPath) && loadsPage(request);
      const session = isComingBack ? null : await getSession(request, options);
      if (session) return session;
      return appUrl && loadsPage(request)
        ? await steer(runtime, request, options, appUrl)
        : unauthenticated();
    } catch (error) {
      if (!(error instanceof KeyfoldUnavailableError)) throw error;
      report(error);
      return refusal(503, "unavailable", "Signing in is unavailable for the moment. Try again shortly.");
    }
  };
}
