import { returnPath } from "@keyfold/ui";

const storageKey = "keyfold.next";
const isSecure = location.protocol === "https:";
/** Keyfold sets it for a sign-up on a host app's page, which cannot reach this origin's storage. */
const cookieName = `${isSecure ? "__Host-" : ""}keyfold_next`;
const keepMilliseconds = 30 * 60_000;

/** Where signing in leads. Anything outside the account may be a server route, so it gets a full page load. */
export function destination(next: string | undefined): {
  href: string;
  reloadDocument: boolean;
  replace: true;
} {
  const href = returnPath(next, location.origin) ?? "/account";
  return { href, reloadDocument: !/^\/account($|[/?#])/.test(href), replace: true };
}

/** A mailed link opens in a new tab, which would otherwise not know where the person was going. */
export function rememberNext(next: string | undefined): void {
  try {
    document.cookie = `${cookieName}=; path=/; max-age=0${isSecure ? "; secure" : ""}`;
    if (next)
      localStorage.setItem(storageKey, JSON.stringify({ next, until: Date.now() + keepMilliseconds }));
    else localStorage.removeItem(storageKey);
  } catch {
    // Storage is blocked, so signing in will lead to the account.
  }
}

export function recallNext(): string | undefined {
  try {
    const fromApp = new RegExp(`(?:^|; )${cookieName}=([^;]+)`).exec(document.cookie)?.[1];
    if (fromApp) return returnPath(decodeURIComponent(fromApp), location.origin);
    const { next, until } = JSON.parse(localStorage.getItem(storageKey) ?? "{}") as Record<string, unknown>;
    return Number(until) > Date.now() ? returnPath(next, location.origin) : undefined;
  } catch {
    return undefined;
  }
}
