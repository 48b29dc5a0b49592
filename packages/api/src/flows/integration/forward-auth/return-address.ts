import { invalidInput, KeyfoldError } from "../../../base/errors/keyfold-error";
import { isAuthDisabled } from "../../../identity/guards/kill-switch";
import { customerRealm } from "../../../base/realms";
import type { IncomingRequest } from "../../../base/request/context";
import type { Services } from "../../../base/services";
import { findSession, presentedCredential } from "../../../identity/sessions/find-session";
import { mintCode } from "./app-pass";

export const startPath = "/api/auth/forward/start";

/** On the app's host. A code goes only here: a page of someone else's choosing might be unguarded, and pass it on. */
const returnPath = "/keyfold-return";

/** nginx keeps 4 KiB for a reply's headers, and the address is encoded twice on its way through the sign-in page. */
const maxEncodedLength = 1500;

export function isListedApp({ config }: Services, origin: string): boolean {
  return config.forwardAuth.origins.includes(origin) || config.embed.origins.includes(origin);
}

/** The origin of an address, which must be on the allow-list. */
export function requireApp(services: Services, address: string): string {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  // A blob: URL reports the origin inside it, and user info would be shown as if it were the host.
  if (url?.href.startsWith(`${url.origin}/`) && isListedApp(services, url.origin)) return url.origin;
  throw new KeyfoldError("return_not_allowed", {
    message:
      "This address is not allowed. Its origin must be listed in forwardAuth.origins or embed.origins, in Keyfold's config.",
  });
}

/** The path on Keyfold's host that signs a browser in and returns it to a page. */
export function startAddress(page: URL, state?: string): string {
  const returnTo = encodeURIComponent(page.href).length > maxEncodedLength ? page.origin : page.href;
  return `${startPath}?${new URLSearchParams({ returnTo, ...(state && { state }) }).toString()}`;
}

export function startUrl({ site }: Services, page: URL, state: string): string {
  return site.customer.origins[0] + startAddress(page, state);
}

/** Where a browser goes next: back to the app when it is signed in, and otherwise to the sign-in page and here again. */
export async function continueToApp(
  services: Services,
  request: IncomingRequest,
  { returnTo = "", state }: { returnTo?: string; state?: string },
): Promise<string> {
  const app = requireApp(services, returnTo);
  if (state !== undefined && !/^[\w-]{43}$/.test(state))
    throw invalidInput("state", "is not one that Keyfold issued");

  // An API token must not be able to buy a pass, which would outlive it.
  const credential = presentedCredential({ site: services.site, request }, customerRealm);
  const mayContinue = credential?.carrier === "cookie" && !(await isAuthDisabled(services));
  const session = mayContinue ? await findSession(services, customerRealm, credential) : undefined;
  if (!session) {
    // Arriving from another site, the browser withholds the Strict cookie. The page finds it, and comes straight back.
    const next = `${startPath}?${new URLSearchParams({ returnTo, ...(state && { state }) }).toString()}`;
    return `/sign-in?${new URLSearchParams({ next }).toString()}`;
  }

  const page = new URL(returnTo);
  if (!state) return page.href;
  const query = { to: page.pathname + page.search, code: mintCode(services, app, state, session.id) };
  return `${app}${returnPath}?${new URLSearchParams(query).toString()}`;
}

/** The code and the page first asked for, if this request is the way back from signing in. */
export function readReturn(app: string, uri: string): { code: string; page: string } | undefined {
  if (!uri.startsWith(`${returnPath}?`)) return undefined;
  const query = new URLSearchParams(uri.slice(returnPath.length));
  const to = query.get("to");
  return { code: query.get("code") ?? "", page: new URL(app + (to?.startsWith("/") ? to : "/")).href };
}
