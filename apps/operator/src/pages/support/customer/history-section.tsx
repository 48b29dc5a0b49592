import { RelativeTime } from "@keyfold/ui";
import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { words } from "../../../wording";
import { AuditEvent } from "../../oversight/audit/audit-event";
import type { SectionProps } from "./customer";
import { ListCard } from "./list-card";

const { history: say } = words.customer;

export function HistorySection({ customer }: SectionProps): ReactNode {
  const all = (
    <Link to="/audit" search={{ targetId: customer.id }} className="link">
      {say.all}
    </Link>
  );
  return (
    <ListCard title={say.title} none={say.none} actions={all}>
      {customer.history.map((row) => (
        <li key={row.id} className="grid gap-x-6 px-4 py-3 wrap-anywhere sm:grid-cols-[1fr_auto] sm:px-6">
          <AuditEvent row={row} />
          <span className="text-[0.8125rem]/6 text-muted">
            <RelativeTime time={row.at} />
          </span>
        </li>
      ))}
    </ListCard>
  );
}
