import { AuthScreen, buttonClass } from "@keyfold/ui";
import { Link, useLocation } from "@tanstack/react-router";
import { Unplug } from "lucide-react";
import type { ReactNode } from "react";
import { useMessages } from "../../messages/catalogue";

/** For an app's request that cannot safely be answered at the app. Nothing from the address is shown. */
export default function AppProblemPage(): ReactNode {
  const { apps, account } = useMessages();
  const words = apps.problem;
  const named = new URLSearchParams(useLocation().searchStr).get("problem") ?? "";
  const problem = Object.hasOwn(words.causes, named)
    ? (named as keyof typeof words.causes)
    : "invalid_request";
  const footer = (
    <>
      {words.code} <code>{problem}</code>
    </>
  );
  return (
    <AuthScreen
      icon={Unplug}
      tone="warning"
      title={words.title}
      description={words.causes[problem]}
      footer={footer}
    >
      <Link to="/account" className={buttonClass({ size: "wide" })}>
        {account.goToAccount}
      </Link>
    </AuthScreen>
  );
}
