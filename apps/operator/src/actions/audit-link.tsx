import { toast } from "@keyfold/ui";
import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { words } from "../wording";

interface AuditLinkProps {
  id: number;
  target?: "_blank";
  onClick?: () => void;
}

export function AuditLink({ id, ...link }: AuditLinkProps): ReactNode {
  return (
    <Link {...link} to="/audit" search={{ id: String(id) }} className="link">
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
