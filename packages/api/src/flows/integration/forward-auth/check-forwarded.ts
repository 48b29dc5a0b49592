import { currentRestriction } from "../../../identity/accounts/restriction";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { requireAuthEnabled } from "../../../identity/guards/kill-switch";
import { acceptedLanguage } from "../../../base/languages/choose-language";
import { customerRealm } from "../../../base/realms";
import type { IncomingRequest } from "../../../base/request/context";
import type { Services } from "../../../base/services";
import { findSession, type LiveSession, presentedCredential } from "../../../identity/sessions/find-session";
import { contactsOf, isAdmitted } from "../groups/group-store";
import { onwardPage } from "../onward-page";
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

type Verdict = { identity: Record<string, string> } | { redirect: string } | { forbiddenPage: string };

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

/** A browser that is loading a page is led on to one that says whom to ask. Anyone else reads it in the error. */
async function turnAway({ services, request, app }: AppVisit, loadsPage: boolean): Promise<Verdict> {
  const contacts = await contactsOf(services.db, services.config.forwardAuth.groups[app] ?? []);
  const message = `Your account may not use this app. To get access, ask: ${contacts.join("; ")}`;
  const refusal = new KeyfoldError("not_a_member", contacts.length > 0 ? { message } : {});
  if (!loadsPage) throw refusal;
  const page = `${services.site.customer.origins[0]}/members-only?${new URLSearchParams({ app }).toString()}`;
  const language = acceptedLanguage(request.headers["accept-language"]);
  return { forbiddenPage: onwardPage(page, language, refusal.message) };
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
  if (session && visit && !isAdmitted(services.config.forwardAuth.groups[visit.app], session.owner.groups))
    return turnAway(visit, mayRedirect);
  if (session) return { identity: identityOf(session, services.clock.now()) };
  if (!visit || !mayRedirect) throw new KeyfoldError("unauthenticated");
  return { redirect: startUrl(services, new URL(visit.app + path), beginTrip(visit)) };
}
