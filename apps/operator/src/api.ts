import type { AppRouter } from "@keyfold/api/router";
import { createQueryClient, shownAccountHeader, stepUpLink } from "@keyfold/ui";
import type { QueryClient } from "@tanstack/react-query";
import { createTRPCClient, httpLink } from "@trpc/client";
import type { inferRouterInputs, inferRouterOutputs } from "@trpc/server";
import { createTRPCOptionsProxy } from "@trpc/tanstack-react-query";

export type Inputs = inferRouterInputs<AppRouter>;
export type Outputs = inferRouterOutputs<AppRouter>;

export const queryClient: QueryClient = createQueryClient(() => heldSession() !== undefined);

function heldSession(): { user: { id: string } } | undefined {
  return queryClient.getQueryData(trpc.operator.auth.session.queryKey());
}

/** For direct calls. One that needs a fresh passkey asks for it and carries on. */
export const api = createTRPCClient<AppRouter>({
  links: [stepUpLink(), httpLink({ url: "/trpc", headers: () => shownAccountHeader(heldSession()) })],
});

/** For `useQuery` and `useMutation`. */
export const trpc = createTRPCOptionsProxy<AppRouter>({ client: api, queryClient });

/** Options for a query that adds an audit row, so that it is never repeated unless the operator asks. */
export const audited = { refetchOnWindowFocus: false, refetchOnReconnect: false };

export const infoQuery = trpc.app.info.queryOptions(undefined, { staleTime: 60_000 });
