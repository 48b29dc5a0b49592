import { AuthScreen, isolate, Notice } from "@keyfold/ui";
import { Link, useLocation, useSearch } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { useAppInfo } from "../../app-info";
import { useCoreMessages } from "../../messages/catalogue";
import { useNextApp } from "../../next-app";
import { useOtherTabs } from "./other-tabs";
import { KillSwitchNotice } from "./kill-switch-notice";
import { SignInForm } from "./sign-in-form";

export default function SignInPage(): ReactNode {
  const { signIn: words, account } = useCoreMessages();
  const { name, signup } = useAppInfo();
  const { next } = useSearch({ from: "__root__" });
  const { isAlreadyEnrolled, email } = useLocation().state;
  const app = useNextApp(next);
  useOtherTabs(next, { openedSignedOut: true });

  const signUp = (signup === "open" || signup === "allowlist") && (
    <>
      {words.noAccount}{" "}
      <Link to="/sign-up" search={{ next }} className="link">
        {words.signUp}
      </Link>
    </>
  );

  return (
    <AuthScreen
      title={words.title}
      description={
        app ? (
          <p className="font-medium text-ink">{account.continueTo(isolate(app.name))}</p>
        ) : (
          words.description(isolate(name))
        )
      }
      footer={signUp}
    >
      <KillSwitchNotice />
      {isAlreadyEnrolled && <Notice>{words.alreadyEnrolled}</Notice>}
      <SignInForm next={next} defaultEmail={email} hasAutofill />
      <Link to="/recover" search={{ next }} state={{ email }} className="link self-center">
        {words.lostPasskey}
      </Link>
    </AuthScreen>
  );
}
