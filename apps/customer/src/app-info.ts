import { useSuspenseQuery } from "@tanstack/react-query";
import { type Outputs, trpc } from "./api";

export const appInfoQuery = trpc.app.info.queryOptions(undefined, {
  staleTime: 60_000,
  // A page that the kill switch has disabled comes back by itself.
  refetchInterval: ({ state }) => (state.data?.authDisabled ? 10_000 : false),
});

export function useAppInfo(): Outputs["app"]["info"] {
  return useSuspenseQuery(appInfoQuery).data;
}
