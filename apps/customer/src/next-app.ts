import { queryOptions, useQuery } from "@tanstack/react-query";
import { api, type Outputs, queryClient } from "./api";

export type NamedApp = NonNullable<Outputs["app"]["destination"]>;

const storageKey = "keyfold.last-app";

/** Only a route of the server can lead to an app. Without the answer, a page merely does not name it. */
const nextAppQuery = (next = "") =>
  queryOptions({
    queryKey: [["app", "destination"], next],
    queryFn: () =>
      /^\/(oidc|api)\//.test(next) ? api.app.destination.mutate({ next }).catch(() => null) : null,
    staleTime: Infinity,
  });

export function findNextApp(next: string | undefined): Promise<NamedApp | null> {
  return queryClient.ensureQueryData(nextAppQuery(next));
}

export function useNextApp(next: string | undefined): NamedApp | undefined {
  return useQuery(nextAppQuery(next)).data ?? undefined;
}

/** For the way back from the account pages. Only the address is kept, and the server names it again. */
export function rememberApp(app: NamedApp | null | undefined): void {
  try {
    if (app?.url) localStorage.setItem(storageKey, new URL(app.url).origin);
  } catch {
    // Storage is blocked, so the server picks the way back.
  }
}

export function recallApp(): string | undefined {
  try {
    return localStorage.getItem(storageKey) ?? undefined;
  } catch {
    return undefined;
  }
}
