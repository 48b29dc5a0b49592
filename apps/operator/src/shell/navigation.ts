import type { LinkProps } from "@tanstack/react-router";
import {
  Bell,
  FileUp,
  FileUser,
  GitMerge,
  LayoutDashboard,
  Link2,
  type LucideIcon,
  Mail,
  MailPlus,
  ScrollText,
  Settings,
  ShieldUser,
  Siren,
  Users,
} from "lucide-react";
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
    entries: [{ to: "/", label: words.overview.title, icon: LayoutDashboard, requires: "overview:read" }],
  },
  {
    label: words.shell.groups.people,
    entries: [
      { to: "/customers", label: words.customers.title, icon: Users, requires: "customers:read" },
      { to: "/invitations", label: words.invitations.navigation, icon: MailPlus, requires: "customers:read" },
      { to: "/merges", label: words.merges.title, icon: GitMerge, requires: "merges:read" },
      { to: "/import", label: words.importing.title, icon: FileUp, requires: "customers:import" },
    ],
  },
  {
    label: words.shell.groups.privacy,
    entries: [
      { to: "/privacy", label: words.privacy.title, icon: FileUser, requires: "privacy:manage" },
      { to: "/breaches", label: words.breaches.title, icon: Siren, requires: "breaches:manage" },
    ],
  },
  {
    label: words.shell.groups.security,
    entries: [
      { to: "/audit", label: words.audit.title, icon: ScrollText, requires: "audit:read" },
      { to: "/tokens", label: words.tokens.title, icon: Link2, requires: "tokens:read" },
      { to: "/alerts", label: words.alerts.title, icon: Bell, requires: "alerts:read" },
    ],
  },
  {
    label: words.shell.groups.administration,
    entries: [
      { to: "/mail", label: words.mail.navigation, icon: Mail, requires: "customers:read" },
      { to: "/team", label: words.team.title, icon: ShieldUser, requires: "team:manage" },
      { to: "/settings", label: words.settings.title, icon: Settings, requires: "overview:read" },
    ],
  },
];
