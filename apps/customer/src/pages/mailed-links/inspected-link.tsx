import { CrashScreen, LoadingScreen } from "@keyfold/ui";
import { skipToken, useQuery } from "@tanstack/react-query";
import { useLocation } from "@tanstack/react-router";
import { Fragment, type ReactNode } from "react";
import { isDeadLink } from "./is-dead-link";
import { useLinkToken } from "./use-link-token";

interface InspectedLinkProps<Facts> {
  inspect: (token: string) => Promise<Facts>;
  /** Shown when the link no longer works, or the address holds none. */
  dead: ReactNode;
  children: (link: Facts & { token: string }) => ReactNode;
}

/** Finds out what the link in the address is about. That changes nothing, so a mail scanner may do it too. */
export function InspectedLink<Facts extends object>({
  inspect,
  dead,
  children,
}: InspectedLinkProps<Facts>): ReactNode {
  const token = useLinkToken();
  const { data, error } = useQuery({
    queryKey: ["inspected-link", useLocation().pathname, token],
    queryFn: token ? () => inspect(token) : skipToken,
    // Asked once: after the link is used, asking again would find it dead.
    staleTime: Infinity,
    gcTime: 0,
  });

  if (token && data) return <Fragment key={token}>{children({ ...data, token })}</Fragment>;
  if (!token || isDeadLink(error)) return dead;
  return error ? <CrashScreen error={error} /> : <LoadingScreen />;
}
