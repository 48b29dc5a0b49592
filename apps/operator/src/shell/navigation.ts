import type { RegisteredRouter } from "@tanstack/react-router";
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
  Scale,
  Network,
  ScrollText,
  Settings,
  ShieldUser,
  Siren,
  Users,
  UsersRound,
} from "lucide-react";
import type { Permission } from "../session";
import { words } from "../wording";

export interface NavigationEntry {
  to: keyof RegisteredRouter["routesByPath"];
  label: string;
  icon: LucideIcon;
}

/** The sidebar. An operator sees the entries that they may open, and no group that is left empty. */
export const navigation: { label?: string; entries: NavigationEntry[] }[] = [
  {
    entries: [{ to: "/", label: words.overview.title, icon: LayoutDashboard }],
  },
  {
    label: words.shell.groups.people,
    entries: [
      { to: "/customers", label: words.customers.title, icon: Users },
      { to: "/invitations", label: words.invitations.navigation, icon: MailPlus },
      { to: "/groups", label: words.groups.title, icon: UsersRound },
      { to: "/merges", label: words.merges.title, icon: GitMerge },
      { to: "/disputes", label: words.disputes.title, icon: Scale },
      { to: "/import", label: words.importing.title, icon: FileUp },
    ],
  },
  {
    label: words.shell.groups.privacy,
    entries: [
      { to: "/privacy", label: words.privacy.title, icon: FileUser },
      { to: "/data-map", label: words.dataMap.title, icon: Network },
      { to: "/breaches", label: words.breaches.title, icon: Siren },
    ],
  },
  {
    label: words.shell.groups.security,
    entries: [
      { to: "/audit", label: words.audit.title, icon: ScrollText },
      { to: "/tokens", label: words.tokens.title, icon: Link2 },
      { to: "/alerts", label: words.alerts.title, icon: Bell },
    ],
  },
  {
    label: words.shell.groups.administration,
    entries: [
      { to: "/mail", label: words.mail.navigation, icon: Mail },
      { to: "/team", label: words.team.title, icon: ShieldUser },
      { to: "/settings", label: words.settings.title, icon: Settings },
    ],
  },
];

const tabs = [
  { id: "flags", label: words.settings.flags.tab, requires: "flags:manage" },
  { id: "clients", label: words.clients.tab, requires: "clients:manage" },
  { id: "keys", label: words.keys.tab, requires: "keys:manage" },
  { id: "webhooks", label: words.webhooks.tab, requires: "webhooks:manage" },
  { id: "api-token", label: words.settings.apiToken.tab },
  { id: "passkeys", label: words.settings.passkeys.tab },
  { id: "emails", label: words.mail.previews.tab },
  { id: "setup", label: words.setup.tab, requires: "team:manage" },
] as const;

export type SettingsTab = (typeof tabs)[number]["id"];

/** An operator sees the tabs that they may use. */
export const settingsTabs: readonly { id: SettingsTab; label: string; requires?: Permission }[] = tabs;
