/** The token of a mailed link, which travels in the fragment so that no log or referrer sees it. */
export function tokenInFragment(fragment: string): string | null {
  return new URLSearchParams(fragment.replace(/^#/, "")).get("token") || null;
}

/** Where to go after signing in: a path on this origin, or nothing. */
export function returnPath(next: unknown, origin: string): string | undefined {
  if (typeof next !== "string" || !next.startsWith("/")) return undefined;
  try {
    const url = new URL(next, origin);
    return url.origin === origin && !url.pathname.startsWith("//")
      ? url.pathname + url.search + url.hash
      : undefined;
  } catch {
    return undefined;
  }
}
