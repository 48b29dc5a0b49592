import { Button, Dialog, Notice } from "@keyfold/ui";
import type { ReactNode } from "react";
import { words } from "../wording";
import { AuditLink } from "./audit-link";

interface ResultDialogProps {
  title: string;
  /** The sentence that says what happened. */
  done: ReactNode;
  auditId: number | undefined;
  onClose: () => void;
  children?: ReactNode;
}

/** Its children are shown only once, and may be a secret. Neither a stray click nor the audit link takes them away. */
export function ResultDialog({ title, done, auditId, onClose, children }: ResultDialogProps): ReactNode {
  const link = children ? { target: "_blank" as const } : { onClick: onClose };
  return (
    <Dialog title={title} isDismissable={!children} onClose={onClose}>
      <Notice tone="success" action={auditId && <AuditLink id={auditId} {...link} />}>
        {done}
      </Notice>
      {children}
      <Button autoFocus variant="primary" className="sm:self-end" onPress={onClose}>
        {words.actions.done}
      </Button>
    </Dialog>
  );
}
