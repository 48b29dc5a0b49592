import { toast } from "@keyfold/ui";
import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { words } from "../wording";

export function AuditLink({ id, onClick }: { id: number; onClick?: () => void }): ReactNode {
  return (
    <Link to="/audit" search={{ id: String(id) }} onClick={onClick} className="link">
      {words.actions.auditRow}
    </Link>
  );
}

/** Confirms a change that has no dialog to show its result in. */
export function toastAudited(done: string, auditId: number): void {
  toast(
    <>
      {done} <AuditLink id={auditId} />
    </>,
  );
}
