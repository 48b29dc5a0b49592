import { formatDateTime } from "@keyfold/ui";
import { type ReactNode, useId } from "react";
import { useMessages } from "../messages/catalogue";
import { useSession } from "../session";

interface HoldProps {
  isDisabled?: boolean;
  "aria-describedby"?: string;
}

/** For an action that a recently recovered account may not take: gives its button's props, and says why beside it. */
export function OnHold({ children }: { children: (props: HoldProps) => ReactNode }): ReactNode {
  const { account, locale } = useMessages();
  const { restrictedUntil } = useSession();
  const id = useId();
  if (!restrictedUntil) return children({});
  return (
    <span className="flex flex-col items-start gap-1 sm:items-end">
      {children({ isDisabled: true, "aria-describedby": id })}
      <span id={id} className="text-[0.8125rem]/5 text-muted">
        {account.restriction.onHold(formatDateTime(restrictedUntil, locale))}
      </span>
    </span>
  );
}
