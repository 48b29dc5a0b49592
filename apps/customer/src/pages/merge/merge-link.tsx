import { AuthScreen, ErrorState, readFailure, SkeletonRows } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { TimerOff } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import { api, type Outputs } from "../../api";
import { useMessages } from "../../messages/catalogue";
import { useLinkToken } from "../mailed-links/use-link-token";
import { BackToSignIn } from "../sign-in/back-to-sign-in";

type Kind = "cancel" | "reversal";
export type LinkFacts = Outputs["merge"]["inspectLink"] & { token: string };

export const isDeadLink = (error: unknown): boolean => readFailure(error).reason === "invalid_token";

export function DeadLink({ kind }: { kind: Kind }): ReactNode {
  return (
    <AuthScreen
      icon={TimerOff}
      tone="warning"
      {...useMessages().merge[kind].dead}
      footer={<BackToSignIn />}
    />
  );
}

/** Finds out what the link in the address is about. That changes nothing, so a mail scanner may do it too. */
export function MergeLink({
  kind,
  children,
}: {
  kind: Kind;
  children: (link: LinkFacts) => ReactNode;
}): ReactNode {
  const { merge: words } = useMessages();
  const token = useLinkToken() ?? "";
  const { data, error, refetch } = useQuery({
    queryKey: ["merge-link", kind, token],
    queryFn: () => api.merge.inspectLink.mutate({ kind, token }),
    enabled: token !== "",
    staleTime: Infinity,
  });

  if (data) return <Fragment key={token}>{children({ ...data, token })}</Fragment>;
  if (!token || isDeadLink(error)) return <DeadLink kind={kind} />;
  return (
    <AuthScreen title={words.checkingLink}>
      {error ? <ErrorState error={error} onRetry={refetch} /> : <SkeletonRows rows={1} />}
    </AuthScreen>
  );
}
