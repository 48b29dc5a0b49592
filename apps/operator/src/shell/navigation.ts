import type { LinkProps } from "@tanstack/react-router";
import { type LucideIcon, Users } from "lucide-react";
import type { Requirement } from "../session";
import { words } from "../wording";

export interface NavigationEntry {
  to: NonNullable<LinkProps["to"]>;
  label: string;
  icon: LucideIcon;
  requires: Requirement;
}

/** The sidebar. An operator sees the entries that they may open, and no group that is left empty. */
export const navigation: { label?: string; entries: NavigationEntry[] }[] = [
  {
    entries: [],
  },
  {
    label: words.shell.groups.people,
    entries: [{ to: "/customers", label: words.customers.title, icon: Users, requires: "customers:read" }],
  },
  {
    label: words.shell.groups.privacy,
    entries: [],
  },
  {
    label: words.shell.groups.security,
    entries: [],
  },
  {
    label: words.shell.groups.administration,
    entries: [],
  },
];
