import { Button, Notice } from "@keyfold/ui";
import type { ReactNode } from "react";
import { words } from "../wording";
import { AuditLink } from "./audit-link";

interface OutcomeProps {
  /** The sentence that says what happened. */
  done: ReactNode;
  auditId: number | undefined;
  onClose: () => void;
  /** Shown only this once, so the audit link then leaves the dialog open. */
  children?: ReactNode;
}

/** The end of a dialog whose action has run. */
export function Outcome({ done, auditId, onClose, children }: OutcomeProps): ReactNode {
  const link = children ? { target: "_blank" as const } : { onClick: onClose };
  return (
    <>
      <Notice tone="success" action={auditId && <AuditLink id={auditId} {...link} />}>
        {done}
      </Notice>
      {children}
      <Button autoFocus variant="primary" className="sm:self-end" onPress={onClose}>
        {words.actions.done}
      </Button>
    </>
  );
}
