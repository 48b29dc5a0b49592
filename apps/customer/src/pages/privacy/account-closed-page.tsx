import { AuthScreen, formatDateTime } from "@keyfold/ui";
import { useLocation } from "@tanstack/react-router";
import { DoorClosed } from "lucide-react";
import type { ReactNode } from "react";
import { useMessages } from "../../messages/catalogue";
import { LocalInboxNotice } from "../mailed-links/local-inbox-notice";
import { BackToSignIn } from "../../shell/back-to-sign-in";

export default function AccountClosedPage(): ReactNode {
  const {
    privacy: { closed: words },
    locale,
  } = useMessages();
  const { purgeAt } = useLocation().state;
  return (
    <AuthScreen
      icon={DoorClosed}
      tone="neutral"
      title={words.title}
      description={purgeAt && words.erasedOn(formatDateTime(purgeAt, locale))}
      footer={<BackToSignIn />}
    >
      <p className="text-center text-pretty text-muted">{words.howToCancel}</p>
      <LocalInboxNotice />
    </AuthScreen>
  );
}
