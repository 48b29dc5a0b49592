import { MutationCache, QueryCache, QueryClient } from "@tanstack/react-query";
import { readFailure } from "./failure";

/** Tells the server which account the page shows, so that a call cannot act on one that another window signed in to. */
export function shownAccountHeader(session: { user: { id: string } } | undefined): Record<string, string> {
  return session ? { "x-keyfold-account": session.user.id } : {};
}

/** When a session that the page holds has ended or been replaced, it reloads, and the route's guard takes over. */
export function createQueryClient(holdsSession: () => boolean): QueryClient {
  function onError(error: unknown): void {
    if (["unauthenticated", "account_changed"].includes(readFailure(error).reason) && holdsSession())
      location.reload();
  }
  return new QueryClient({
    queryCache: new QueryCache({ onError }),
    mutationCache: new MutationCache({ onError }),
    defaultOptions: {
      queries: {
        networkMode: "always",
        staleTime: 2_000,
        retry: (failures, error) => failures < 1 && readFailure(error).reason === "offline",
      },
      mutations: { networkMode: "always" },
    },
  });
}
