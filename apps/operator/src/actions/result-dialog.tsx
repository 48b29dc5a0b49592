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

/** What it shows may be a secret that is given only once, so a stray click beside it does not close it. */
export function ResultDialog({ title, done, auditId, onClose, children }: ResultDialogProps): ReactNode {
  return (
    <Dialog title={title} isDismissable={!children} onClose={onClose}>
      <Notice tone="success" action={auditId && <AuditLink id={auditId} onClick={onClose} />}>
        {done}
      </Notice>
      {children}
      <Button autoFocus variant="primary" className="sm:self-end" onPress={onClose}>
        {words.actions.done}
      </Button>
    </Dialog>
  );
}
