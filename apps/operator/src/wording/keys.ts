import { isolate } from "@keyfold/ui";
import type { Outputs } from "../api";

export type Scope = Outputs["operator"]["keys"]["list"]["items"][number]["scopes"][number];

const scopes: Record<Scope, string> = {
  "sessions:read": "Check whose session a cookie or token is.",
  "users:read": "Look up any account.",
  "users:write": "Create accounts, and set names and roles.",
  "users:ghost": "Find and delete accounts that never enrolled.",
  "users:recover": "Use the recovery tools, whose reset codes open any account.",
};

export const keys = {
  tab: "Service keys",
  title: "Service keys",
  description: "A key lets your app’s server check sessions and manage accounts.",
  empty: {
    title: "No keys yet",
    body: "Give each app a key of its own, with only the scopes that it needs.",
  },
  scopes,
  revoked: "Revoked",
  ending: (hint: string): string => `Ends in ${hint}`,
  created: (when: string): string => `Created ${when}`,
  lastUsed: (when: string): string => `Last used ${when}`,
  neverUsed: "Never used",
  create: {
    open: "Create a key",
    action: "Create the key",
    name: "Name",
    nameHint: "What will use it, such as “Billing server”.",
    scopes: "Scopes",
    effects: ["Whoever holds the key can do what its scopes allow, until it is revoked."],
    done: "The key is ready.",
    what: "the key",
  },
  revoke: {
    action: "Revoke",
    title: (name: string): string => `Revoke ${isolate(name)}`,
    confirm: "Revoke the key",
    effects: ["Its very next call is refused, on every instance.", "This cannot be undone."],
    done: "The key is revoked.",
  },
};
