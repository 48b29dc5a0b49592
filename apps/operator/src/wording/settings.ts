import { counted } from "./counts";

interface SwitchWords {
  label: string;
  description: string;
  /** What switching it does. */
  on: string;
  off: string;
}

const switches: Partial<Record<string, SwitchWords>> = {
  signup_already_enrolled_redirect: {
    label: "Redirect existing users to sign-in",
    description:
      "This helps people who forgot that they have an account, but it reveals which email addresses have one.",
    on: "The sign-up form tells anyone whether an email address has an account.",
    off: "Sign-up gives the same answer whether or not an email address has an account.",
  },
  ghost_reset: {
    label: "Allow ghost reset",
    description: "Lets a superadmin send a new invitation to someone who never created a passkey.",
    on: "Superadmins can reset ghosts.",
    off: "Nobody can reset a ghost. They are still listed.",
  },
  auth_disabled: {
    label: "Kill switch",
    description: "Stops all sign-in for customers, during an incident. The console keeps working.",
    on: "No customer can sign in, sign up or recover, and every session check fails.",
    off: "Customers can sign in again, and sessions that have not expired continue.",
  },
};

export const settings = {
  title: "Settings",
  description: "Who can sign up, and how your apps connect to Keyfold.",
  tokenOnly: "Only a superadmin can change the flags, clients, service keys and webhooks.",
  flags: {
    tab: "Flags",
    spread: "Changes reach every instance within seconds.",
    done: "The flag is changed.",
    overridden: "Set here, in place of the config file’s value.",
    reset: {
      action: "Use the default",
      label: (flag: string): string => `Use the default: ${flag}`,
      effect: "The flag follows the config file again, or Keyfold’s default where that says nothing.",
    },
    signup: {
      title: "Sign-up",
      label: "Who can sign up",
      modes: {
        open: "Anyone",
        allowlist: "Those on the allow-list",
        invite: "Invited people only",
        closed: "Nobody",
      },
      change: "Change who can sign up",
      effect: (mode: string): string =>
        `Who can sign up from now on: ${mode}. Existing accounts are not affected.`,
    },
    allowlist: {
      label: "Allow-list",
      summary: (count: number): string =>
        count === 0 ? "Empty" : counted(count, "email address or domain", "email addresses and domains"),
      edit: "Edit the allow-list",
      field: "Email addresses and domains",
      hint: "One on each line, such as ada@example.com or example.org.",
      save: "Save the allow-list",
      effect: "This list replaces the old one. It counts only while sign-up is limited to the allow-list.",
    },
    switchesTitle: "Switches",
    switches,
    turn: { on: "Switch on", off: "Switch off" },
    heldByEnvironment:
      "AUTH_DISABLED is set on the server, so sign-in stays off whatever the kill switch says.",
  },
  passkeys: {
    tab: "Your passkeys",
    title: "Your passkeys",
    description: "Each of these signs in to the console as you. Keep a spare in a safe place.",
    add: "Add a passkey",
    added: "The passkey was added.",
    onlyOne: "Your only passkey cannot be removed.",
    spare: {
      title: "Add a second passkey",
      body: "You are the only superadmin who can sign in, and you have one passkey. If you lose it, only a command on the server can let you back in.",
      link: "Manage your passkeys",
    },
    rename: {
      action: "Rename",
      label: (name: string): string => `Rename ${name}`,
      title: "Rename this passkey",
      field: "Name",
      done: "The passkey was renamed.",
    },
    remove: {
      action: "Remove",
      label: (name: string): string => `Remove ${name}`,
      title: "Remove this passkey?",
      body: (name: string): string =>
        `“${name}” will stop working, and every device that signed in with it will be signed out, possibly this one.`,
      done: "The passkey was removed.",
    },
  },
  apiToken: {
    tab: "API token",
    title: "Call the API as yourself",
    description: "A token has your role, lasts a few minutes, and ends when you sign out.",
    limits:
      "It can make changes only in its first minutes, while your passkey counts as fresh. What it does is audited under your name.",
    create: "Create a token",
    another: "Create another",
    once: (when: string): string => `Copy it now: it is shown only once. It expires ${when}.`,
    expired: "That token has expired.",
    token: "the token",
    example: "Try it",
    command: "the command",
  },
};
