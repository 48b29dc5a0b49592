import { formatDateTime, Notice } from "@keyfold/ui";
import type { ReactNode } from "react";
import { useMessages } from "../messages/catalogue";
import { useSession } from "../session";

export function RestrictionNotice(): ReactNode {
  const { account, locale } = useMessages();
  const { restrictedUntil } = useSession();
  if (!restrictedUntil) return null;
  return (
    <Notice tone="warning" title={account.restriction.title}>
      {account.restriction.body(formatDateTime(restrictedUntil, locale))}
    </Notice>
  );
}
