import { AuthScreen, Button, FailureNotice, Notice } from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import { Link, useLocation, useSearch } from "@tanstack/react-router";
import { Mail } from "lucide-react";
import type { ReactNode } from "react";
import { useMessages } from "../../messages/catalogue";
import { BackToSignIn } from "../../shell/back-to-sign-in";
import { LocalInboxNotice } from "./local-inbox-notice";
import { requestLink } from "./request-link";

const forms = {
  signUp: "/sign-up",
  verification: "/verify-email",
  recovery: "/recover",
  invitation: "/invite",
} as const;

export default function CheckEmailPage(): ReactNode {
  const { checkEmail: words } = useMessages().mailedLinks;
  const { next } = useSearch({ from: "__root__" });
  const { email, mailed } = useLocation().state;
  const resend = useMutation({
    mutationFn: (address: string) =>
      requestLink(mailed && mailed !== "signUp" ? mailed : "verification", address),
  });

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
