import { buttonClass } from "@keyfold/ui";
import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";

interface InvitationLinkProps {
  search: string;
  onClick?: () => void;
  children: string;
}

/** Someone who was only invited has no customer's page. This leads to their invitation. */
export function InvitationLink({ search, ...link }: InvitationLinkProps): ReactNode {
  return <Link {...link} to="/invitations" search={{ search }} className={buttonClass({ size: "small" })} />;
}
