import { useEffect } from "react";
import { destination } from "../../destination";
import { findNextApp } from "../../next-app";
import { isSignedIn } from "../../session";

/** A browser that blocks this site's storage may refuse a channel too. */
function openChannel(): BroadcastChannel | undefined {
  try {
    return new BroadcastChannel("keyfold.signed-in");
  } catch {
    return undefined;
  }
}

const channel = openChannel();

/** A channel does not hear itself, so this reaches only the other tabs. */
export function tellOtherTabs(next: string | undefined): void {
  channel?.postMessage(next ?? "");
}

/** An app takes one answer to each request, so a tab whose request another tab has answered opens the app itself. */
async function follow(next: string | undefined, answered: unknown): Promise<void> {
  if (!(await isSignedIn())) return;
  const isAnswered = answered === next && next?.startsWith("/oidc/");
  location.replace(isAnswered ? ((await findNextApp(next))?.url ?? "/account") : destination(next).href);
}

/**
 * Moves a page that waits for a sign-in on, once another tab has signed in. A page that opened with no session can
 * also look whenever it is shown again, which catches a sign-in that it slept through or that a host app ran.
 */
export function useOtherTabs(next: string | undefined, { openedSignedOut = false } = {}): void {
  useEffect(() => {
    const stop = new AbortController();
    const { signal } = stop;
    const check = (answered: unknown): void => void follow(next, answered).catch(() => undefined);
    channel?.addEventListener("message", ({ data }) => check(data), { signal });
    if (openedSignedOut)
      document.addEventListener("visibilitychange", () => document.hidden || check(next), { signal });
    return () => stop.abort();
  }, [next, openedSignedOut]);
}
