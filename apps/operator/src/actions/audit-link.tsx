import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { words } from "../wording";

const auditPath: string = "/audit";

export function AuditLink({ id, onClick }: { id: number | string; onClick?: () => void }): ReactNode {
  return (
    <Link to={auditPath} search={{ id: String(id) }} onClick={onClick} className="link">
      {words.actions.auditRow}
    </Link>
  );
}
