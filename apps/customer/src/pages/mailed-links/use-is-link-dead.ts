import { useQuery } from "@tanstack/react-query";
import { api } from "../../api";
import { isDeadLink } from "./is-dead-link";

interface LinkCheck {
  isPending: boolean;
  isDead: boolean;
  isFirstPasskey: boolean;
}

/** Learns it on opening, or from the failure of the link's button. The button does not wait for the check. */
export function useLinkCheck(token: string, failure: unknown): LinkCheck {
  const { data, error, isPending } = useQuery({
    queryKey: ["link", token],
    queryFn: () => api.auth.link.check.mutate({ token }),
    // Asked once: a second answer could come between the link's use and the page's success.
    staleTime: Infinity,
    gcTime: 0,
  });
  const isDead = data?.isActive === false || isDeadLink(error) || isDeadLink(failure);
  return { isPending, isDead, isFirstPasskey: data?.isFirstPasskey === true };
}

export const useIsLinkDead = (token: string, failure: unknown): boolean =>
  useLinkCheck(token, failure).isDead;
