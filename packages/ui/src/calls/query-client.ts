import { MutationCache, QueryCache, QueryClient } from "@tanstack/react-query";
import { readFailure } from "./failure";

/** When a session that the page holds has ended, it reloads, and the route's guard leads to sign-in and back. */
export function createQueryClient(holdsSession: () => boolean): QueryClient {
  function onError(error: unknown): void {
    if (readFailure(error).reason === "unauthenticated" && holdsSession()) location.reload();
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
