import { Person } from "@keyfold/ui";
import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";

export function customerPath(userId: string): string {
  return `/customers/${userId}`;
}

interface CustomerLinkProps {
  customer: { id: string; displayName: string; email: string };
  /** Makes the whole table row the link. Only for a row with nothing else to press. */
  fillsRow?: boolean;
}

export function CustomerLink({ customer, fillsRow }: CustomerLinkProps): ReactNode {
  return (
    <Link
      to={customerPath(customer.id)}
      className={`block rounded-lg ${fillsRow ? "after:absolute after:inset-0" : ""}`}
    >
      <Person {...customer} />
    </Link>
  );
}

/** An address, which leads to its customer's page if it has one. */
export function Recipient({ address, userId }: { address: string; userId: string | null }): ReactNode {
  if (!userId) return <bdi className="font-medium">{address}</bdi>;
  return (
    <Link to={customerPath(userId)} className="link">
      <bdi>{address}</bdi>
    </Link>
  );
}
