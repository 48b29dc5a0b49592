import { buttonClass, Notice } from "@keyfold/ui";
import { Inbox } from "lucide-react";
import type { ReactNode } from "react";
import { useAppInfo } from "../../app-info";
import { useMessages } from "../../messages/catalogue";

/** Belongs on every screen that says mail was sent. Renders nothing when mail really leaves the server. */
export function LocalInboxNotice(): ReactNode {
  const { checkEmail: words } = useMessages().mailedLinks;
  if (!useAppInfo().localInbox) return null;
  const open = (
    <a href="/inbox" className={buttonClass({ variant: "primary", size: "small" })}>
      <Inbox size={16} />
      {words.openInbox}
    </a>
  );
  return <Notice action={open}>{words.localInbox}</Notice>;
}
