import { isolate } from "@keyfold/ui";
import type { Role } from "../session";

const duties: Record<Role, string> = {
  auditor: "Reads customers, merges, tokens, alerts and the audit log. Changes nothing.",
  support:
    "Reads everything that an auditor does. Invites, sends reset links, ends sessions and starts merges.",
  admin:
    "Does what support does. Uses the recovery tools, suspends, reverses merges, and handles privacy and breaches.",
  superadmin: "Does everything, including ghost reset, the team and the settings.",
};

export const team = {
  title: "Team",
  description: "The operators who can open this console.",
  columns: {
    operator: "Operator",
    role: "Role",
    state: "Status",
    lastSeen: "Last passkey use",
    actions: "Actions",
  },
  states: { active: "Active", invited: "Invited", lapsed: "Needs a new link", disabled: "Disabled" },
  you: "You",
  never: "Never",
  manage: (name: string): string => `Manage ${name}`,
  role: "Role",
  duties,
  empty: "No operators",
  lastSuperadmin: "The only superadmin who can sign in keeps that role and stays enabled.",
  ownAccess: "Another superadmin, or the command line, can re-invite you.",
  invite: {
    open: "Invite an operator",
    action: "Send invitation",
    email: "Email address",
    effects: [
      "They are emailed a link to create a passkey.",
      "From then on they can do all that the role allows.",
    ],
    done: (email: string): string => `The invitation is on its way to ${email}.`,
  },
  setRole: {
    action: "Change role",
    title: (name: string): string => `Change the role of ${isolate(name)}`,
    effects: ["The new role applies from their next request.", "They stay signed in."],
    done: (role: string): string => `The role is now ${role}.`,
  },
  reinvite: {
    action: "Re-invite",
    title: (name: string): string => `Re-invite ${isolate(name)}`,
    effects: (email: string): string[] => [
      "Any passkeys and earlier links of theirs stop working, and they are signed out.",
      `A link for a new passkey is emailed to ${email}.`,
    ],
    done: "A new link is on its way.",
  },
  disable: {
    action: "Disable",
    title: (name: string): string => `Disable ${isolate(name)}`,
    effects: [
      "Their sessions, API tokens and links end at once.",
      "They cannot sign in until a superadmin enables them.",
    ],
    done: "They can no longer open the console.",
  },
  enable: {
    action: "Enable",
    title: (name: string): string => `Enable ${isolate(name)}`,
    effects: [
      "The passkeys that they had work again, with the same role.",
      "If they have none, re-invite them afterwards.",
    ],
    done: "They are enabled.",
  },
};
