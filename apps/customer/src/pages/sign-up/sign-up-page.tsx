import { AuthScreen, isolate } from "@keyfold/ui";
import { Link, useSearch } from "@tanstack/react-router";
import { DoorClosed, MailOpen } from "lucide-react";
import type { ReactNode } from "react";
import { useAppInfo } from "../../app-info";
import { useMessages } from "../../messages/catalogue";
import { useNextApp } from "../../next-app";
import { useOtherTabs } from "../sign-in/other-tabs";
import { KillSwitchNotice } from "../sign-in/kill-switch-notice";
import { SignUpForm } from "./sign-up-form";

export default function SignUpPage(): ReactNode {
  const { signUp: words, account } = useMessages();
  const { name, signup } = useAppInfo();
  const { next } = useSearch({ from: "__root__" });
  const app = useNextApp(next);
  useOtherTabs(next);

  const footer = (
    <>
      {words.haveAccount}{" "}
      <Link to="/sign-in" search={{ next }} className="link">
        {words.signIn}
      </Link>
    </>
  );

  if (signup === "invite" || signup === "closed") {
    const { title, description } = words[signup];
    const icon = signup === "invite" ? MailOpen : DoorClosed;
    return (
      <AuthScreen
        icon={icon}
        tone="neutral"
        title={title}
        description={description(isolate(name))}
        footer={footer}
      />
    );
  }
  const description = (
    <>
      {app && <p className="font-medium text-ink">{account.continueTo(isolate(app.name))}</p>}
      <p>{words.description}</p>
    </>
  );
  return (
    <AuthScreen title={words.title} description={description} footer={footer}>
      <KillSwitchNotice />
      <SignUpForm next={next} />
    </AuthScreen>
  );
}
