import { currentRestriction } from "../../../identity/accounts/restriction";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { requireAuthEnabled } from "../../../identity/guards/kill-switch";
import { customerRealm } from "../../../base/realms";
import type { IncomingRequest } from "../../../base/request/context";
import type { Services } from "../../../base/services";
import { findSession, type LiveSession, presentedCredential } from "../../../identity/sessions/find-session";
import { contactsOf, isAdmitted } from "../groups/group-store";
import { type AppVisit, beginTrip, findPassHolder, redeemCode } from "./app-pass";
import { readReturn, requireApp, startUrl } from "./return-address";

interface ForwardedRequest {
  /** The app's origin, fixed in the proxy's own configuration. No header that a client could set takes its place. */
  app: string | undefined;
  /** The path and query that the client asked for. */
  uri: string | undefined;
  /** Whether the proxy passes a redirect on, and the client is a browser that is loading a page. */
  mayRedirect: boolean;
}

type Verdict = { identity: Record<string, string> } | { redirect: string };

/** Every header is always present, so that a proxy always overwrites one that the client made up. */
function identityOf(session: LiveSession, now: Date): Record<string, string> {
  const { id, email, displayName, role, groups } = session.owner;
  return {
    "x-keyfold-user-id": id,
    "x-keyfold-email": email.replace(/[^!-$&-~]+/gu, encodeURIComponent),
    "x-keyfold-name": encodeURIComponent(displayName),
    "x-keyfold-role": role,
    "x-keyfold-groups": groups.join(),
    "x-keyfold-restricted": String(currentRestriction(session, now) !== null),
  };
}

async function requireMember({ services, app }: AppVisit, session: LiveSession): Promise<void> {
  const allowed = services.config.forwardAuth.groups[app];
  if (isAdmitted(allowed, session.owner.groups)) return;
  const contacts = await contactsOf(services.db, allowed ?? []);
  throw new KeyfoldError(
    "not_a_member",
    contacts.length > 0
      ? { message: `Your account may not use this app. To get access, ask: ${contacts.join("; ")}` }
      : {},
  );
}

async function finishTrip(visit: AppVisit, code: string, page: string): Promise<Verdict> {
  // Another tab may have used up the nonce. Short of that, setting out again could go round for ever.
  if (redeemCode(visit, code) || (await findPassHolder(visit))) return { redirect: page };
  throw new KeyfoldError("invalid_token", {
    message:
      "Signing in did not finish in this browser. Allow cookies for this site, then open its address again.",
  });
}

/** Answers a proxy that asks whether to let a request through. */
export async function checkForwarded(
  services: Services,
  request: IncomingRequest,
  { app, uri, mayRedirect }: ForwardedRequest,
): Promise<Verdict> {
  await requireAuthEnabled(services);
  const visit = app === undefined ? undefined : { services, request, app: requireApp(services, app) };
  const path = uri?.startsWith("/") ? uri : "/";

  const arrival = visit && readReturn(visit.app, path);
  if (visit && arrival) {
    if (!mayRedirect) throw new KeyfoldError("unauthenticated");
    return finishTrip(visit, arrival.code, arrival.page);
  }

  const session =
    (visit && (await findPassHolder(visit))) ??
    (await findSession(
      services,
      customerRealm,
      presentedCredential({ site: services.site, request }, customerRealm),
    ));
  if (session && visit) await requireMember(visit, session);
  if (session) return { identity: identityOf(session, services.clock.now()) };
  if (!visit || !mayRedirect) throw new KeyfoldError("unauthenticated");
  return { redirect: startUrl(services, new URL(visit.app + path), beginTrip(visit)) };
}
