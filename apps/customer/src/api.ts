import type { AppRouter } from "@keyfold/api/router";
import { createQueryClient, shownAccountHeader, stepUpLink } from "@keyfold/ui";
import type { QueryClient } from "@tanstack/react-query";
import { createTRPCClient, httpLink } from "@trpc/client";
import type { inferRouterError, inferRouterOutputs } from "@trpc/server";
import { createTRPCOptionsProxy } from "@trpc/tanstack-react-query";

export type Outputs = inferRouterOutputs<AppRouter>;
export type Reason = inferRouterError<AppRouter>["data"]["reason"];

/** For plain calls. One that needs a fresh passkey assertion asks for it and carries on. */
export const api = createTRPCClient<AppRouter>({
  links: [stepUpLink(), httpLink({ url: "/trpc", headers: () => shownAccountHeader(heldSession()) })],
});

export const queryClient: QueryClient = createQueryClient(() => heldSession() !== undefined);

function heldSession(): { user: { id: string } } | undefined {
  return queryClient.getQueryData(trpc.auth.session.get.queryKey());
}

/** For `useQuery(trpc.….queryOptions())` and `useMutation(trpc.….mutationOptions())`. */
export const trpc = createTRPCOptionsProxy<AppRouter>({ client: api, queryClient });
