import { useQuery } from "@tanstack/react-query";
import { api } from "../../api";
import { isDeadLink } from "./is-dead-link";

/** Learns it on opening, or from the failure of the link's button. The button does not wait for the check. */
export function useIsLinkDead(token: string, failure: unknown): boolean {
  const { data, error } = useQuery({
    queryKey: ["link", token],
    queryFn: () => api.auth.link.check.mutate({ token }),
    // Asked once: a second answer could come between the link's use and the page's success.
    staleTime: Infinity,
    gcTime: 0,
  });
  return data?.isActive === false || isDeadLink(error) || isDeadLink(failure);
}
