import { AuthScreen, Button, FailureNotice, Notice } from "@keyfold/ui";
import { skipToken, useMutation, useQuery } from "@tanstack/react-query";
import { Link, useLocation, useSearch } from "@tanstack/react-router";
import { Mail } from "lucide-react";
import type { ReactNode } from "react";
import { trpc } from "../../api";
import { useOtherTabs } from "../sign-in/other-tabs";
import { ReadyToSignIn } from "../sign-in/ready-to-sign-in";
import { useMessages } from "../../messages/catalogue";
import { BackToSignIn } from "../../shell/back-to-sign-in";
import { LocalInboxNotice } from "./local-inbox-notice";
import { requestLink } from "../../request-link";

const forms = {
  signUp: "/sign-up",
  verification: "/verify-email",
  recovery: "/recover",
  invitation: "/invite",
} as const;

/** Every two seconds at first, and then less often, since the tab may be left open for days. */
function useWasLinkUsed(watchId: string | undefined): boolean {
  const { data } = useQuery(
    trpc.auth.link.wasUsed.queryOptions(watchId ? { watchId } : skipToken, {
      staleTime: 0,
      refetchInterval: ({ state }) =>
        !state.data?.wasUsed && (state.dataUpdateCount + state.errorUpdateCount < 450 ? 2000 : 30_000),
    }),
  );
  return data?.wasUsed === true;
}

export default function CheckEmailPage(): ReactNode {
  const { mailedLinks, verifyEmail } = useMessages();
  const { checkEmail: words } = mailedLinks;
  const { next } = useSearch({ from: "__root__" });
  const { email, mailed, watchId } = useLocation().state;
  const resend = useMutation({
    mutationFn: (address: string) =>
      requestLink(mailed && mailed !== "signUp" ? mailed : "verification", address, watchId),
  });
  useOtherTabs(next);

  const ending = mailed === "signUp" || mailed === "verification" ? verifyEmail.done : words.used;
  if (useWasLinkUsed(watchId)) return <ReadyToSignIn {...ending} next={next} />;

  const description = mailed ? (
    <>
      {words.sent[mailed]} <bdi className="block font-medium text-ink">{email}</bdi>
    </>
  ) : (
    words.sentSomewhere
  );

  return (
    <AuthScreen icon={Mail} title={words.title} description={description} footer={<BackToSignIn />}>
      <LocalInboxNotice />
      <p className="text-center text-pretty text-muted">{words.hint}</p>
      <FailureNotice error={resend.error} />
      {resend.isSuccess && <Notice tone="success">{words.resent}</Notice>}
      {email && mailed && (
        <>
          <Button size="wide" isPending={resend.isPending} onPress={() => resend.mutate(email)}>
            {words.resend}
          </Button>
          <Link to={forms[mailed]} search={{ next }} className="link self-center">
            {words.wrongAddress}
          </Link>
        </>
      )}
    </AuthScreen>
  );
}
