import { AuthScreen, Button, FailureNotice, readFailure, SkeletonRows } from "@keyfold/ui";
import { skipToken, useQuery } from "@tanstack/react-query";
import { MailOpen } from "lucide-react";
import type { ReactNode } from "react";
import { api } from "../../api";
import { useMessages } from "../../messages/catalogue";
import { AskForLink } from "../mailed-links/ask-for-link";
import { useLinkToken } from "../mailed-links/use-link-token";
import { InviteForm } from "./invite-form";

export default function InvitePage(): ReactNode {
  const { invite: words } = useMessages();
  const token = useLinkToken();
  // Read once: after the invitation is accepted, asking again would find its link dead.
  const { data, error, refetch } = useQuery({
    queryKey: ["invitation", token],
    queryFn: token ? () => api.auth.invite.preview.mutate({ token }) : skipToken,
    staleTime: Infinity,
    gcTime: 0,
  });

  if (!token) return <AskForLink purpose="invitation" />;
  if (data) return <InviteForm key={token} token={token} {...data} />;
  if (["invalid_token", "invalid_input"].includes(readFailure(error).reason))
    return <AskForLink purpose="invitation" hasExpired />;
  const retry = (
    <Button size="small" onPress={() => void refetch()}>
      {words.retry}
    </Button>
  );
  return (
    <AuthScreen icon={MailOpen} title={words.loading}>
      {error ? <FailureNotice error={error} action={retry} /> : <SkeletonRows rows={2} />}
    </AuthScreen>
  );
}
