import { useSyncExternalStore } from "react";
import { useShared } from "./shared-state";

const neverChanges = (): (() => void) => () => undefined;

/** The address of one of Keyfold's pages, from which signing in leads back to this app. */
export function useKeyfoldPage(path: string, returnTo = ""): string {
  const { url } = useShared().client;
  const here = useSyncExternalStore(
    neverChanges,
    () => location.href,
    () => undefined,
  );
  if (!here) return url + path;
  const start = `/api/auth/forward/start?returnTo=${encodeURIComponent(new URL(returnTo, here).href)}`;
  return `${url}${path}?next=${encodeURIComponent(start)}`;
}

/** Loads a page afresh, even if it is the current one with a fragment, which a browser would only scroll to. */
export function loadPage(address: string): void {
  const target = new URL(address, location.href);
  if (!/^https?:$/.test(target.protocol))
    throw new TypeError(`redirectTo should be a page's address, not ${address}`);
  const isHere = target.href.split("#")[0] === location.href.split("#")[0];
  if (isHere) location.reload();
  else location.assign(target);
}
