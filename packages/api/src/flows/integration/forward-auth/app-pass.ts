import { randomBytes } from "node:crypto";
import { parseCookie, stringifySetCookie } from "cookie";
import { after, hourMs, minuteMs } from "../../../base/durations";
import { sha256 } from "../../../base/keys/keyring";
import { customerRealm } from "../../../base/realms";
import type { IncomingRequest } from "../../../base/request/context";
import type { Services } from "../../../base/services";
import { findSessionByHash, type LiveSession } from "../../../identity/sessions/find-session";
import { readTokenHash } from "../../../identity/sessions/session-queries";

// Keyfold's cookie never leaves its own host. An app on another host gets a pass: a signed pointer to the session,
// which opens that one app, and nothing in Keyfold. The browser carries it over as a code, which is worth nothing
// without the nonce cookie that was set on the app's host before the trip.

const codeLifetimeMs = minuteMs;

export interface AppVisit {
  services: Services;
  request: IncomingRequest;
  /** The app's origin, from the allow-list. */
  app: string;
}

/** An embedding page sets its pass itself. That needs another name, since a script cannot replace an HttpOnly cookie. */
type CookieKind = "pass" | "page_pass" | "nonce";

/** Cookies ignore ports, so apps on one host name need names of their own. */
function cookieName(app: string, kind: CookieKind): string {
  const { protocol, port } = new URL(app);
  return `${protocol === "https:" ? "__Host-" : ""}keyfold_${kind}${port && `_${port}`}`;
}

const readCookie = ({ request, app }: AppVisit, kind: CookieKind): string | undefined =>
  parseCookie(request.headers.cookie ?? "")[cookieName(app, kind)];

/** Lax, since the way back from signing in is a navigation from another site. */
function writeCookie({ config }: Services, app: string, kind: CookieKind, value: string): string {
  const maxAge = value ? Math.ceil((config.lifetimes.sessionMaxHours * hourMs) / 1000) : 0;
  const secure = app.startsWith("https:");
  return stringifySetCookie({
    name: cookieName(app, kind),
    value,
    path: "/",
    maxAge,
    httpOnly: kind !== "page_pass",
    sameSite: "lax",
    secure,
  });
}

function setCookie({ services, request, app }: AppVisit, kind: CookieKind, value: string): void {
  request.setCookie(writeCookie(services, app, kind, value));
}

function sign({ keyring }: Services, purpose: string, claim: string): string {
  return `${claim}.${keyring.sign(purpose, claim).toString("base64url")}`;
}

function verified({ keyring }: Services, purpose: string, signed = ""): string | undefined {
  const [, claim, signature = ""] = /^(.+)\.([\w-]{43})$/.exec(signed) ?? [];
  return claim && keyring.verify(purpose, claim, Buffer.from(signature, "base64url")) ? claim : undefined;
}

const stateOf = (nonce: string): string => sha256(nonce).toString("base64url");

/** Sets the nonce on the app's host, and returns what stands for it in URLs. Tabs that leave together share one. */
export function beginTrip(visit: AppVisit): string {
  const nonce = readCookie(visit, "nonce") || randomBytes(32).toString("base64url");
  setCookie(visit, "nonce", nonce);
  return stateOf(nonce);
}

export function mintCode(services: Services, app: string, state: string, sessionId: string): string {
  const expires = after(services.clock.now(), codeLifetimeMs).getTime();
  return sign(services, `forward-code ${app} ${state}`, `${sessionId}.${expires}`);
}

/** Exchanges a code for the pass, in the browser that set out and in no other. Returns whether it did. */
export function redeemCode(visit: AppVisit, code: string): boolean {
  const { services, app } = visit;
  const nonce = readCookie(visit, "nonce");
  const claim = nonce && verified(services, `forward-code ${app} ${stateOf(nonce)}`, code);
  const [sessionId, expires] = claim ? claim.split(".") : [];
  if (!sessionId || Number(expires) <= services.clock.now().getTime()) return false;
  setCookie(visit, "pass", sign(services, `forward-pass ${app}`, sessionId));
  setCookie(visit, "nonce", "");
  return true;
}

/** For `document.cookie` on an embedding page. With no session, it deletes the pass. */
export function pagePassCookie(services: Services, app: string, sessionId: string | undefined): string {
  return writeCookie(
    services,
    app,
    "page_pass",
    sessionId ? sign(services, `forward-pass ${app}`, sessionId) : "",
  );
}

/** A pass works exactly as long as its session does. */
export async function findPassHolder(visit: AppVisit): Promise<LiveSession | undefined> {
  return (await findHolder(visit, "page_pass")) ?? findHolder(visit, "pass");
}

async function findHolder(visit: AppVisit, kind: CookieKind): Promise<LiveSession | undefined> {
  const { services, app } = visit;
  const sessionId = verified(services, `forward-pass ${app}`, readCookie(visit, kind));
  if (!sessionId) return undefined;
  const tokenHash = await readTokenHash(services.db, customerRealm)(sessionId);
  return tokenHash && findSessionByHash(services, customerRealm, "cookie", tokenHash);
}
