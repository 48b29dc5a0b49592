import { isolate } from "@keyfold/ui";
import type { Outputs } from "../api";
import { counted, number } from "./counts";

type Operator = Outputs["operator"];

const states: Record<Operator["invitations"]["list"]["items"][number]["state"], string> = {
  pending: "Pending",
  expired: "Link expired",
  accepted: "Accepted",
  revoked: "Revoked",
  superseded: "Has an account",
};

const skipped: Record<
  Exclude<Operator["invitations"]["createMany"]["results"][number]["outcome"], "invited">,
  string
> = {
  invalid: "Not valid",
  duplicate: "Listed twice",
  has_account: "Already has an account",
  already_invited: "Already has a valid invitation",
};

const ghostStates: Record<Operator["ghost"]["check"]["state"], { title: string; body: string }> = {
  ghost_no_users_row: {
    title: "Invited, never enrolled",
    body: "There is an invitation, but no account. Resending it emails them a new link.",
  },
  ghost_empty_shell: { title: "Empty account", body: "It never had a passkey, and owns no data." },
  mid_enrollment: {
    title: "Still enrolling",
    body: "The account is under five minutes old. Check again shortly.",
  },
  healthy: {
    title: "Healthy",
    body: "The account has a passkey or an active session, so it is not a ghost.",
  },
  needs_recovery: {
    title: "Needs recovery",
    body: "The account has no passkey, but it once had one, owns data or was imported. Send a reset link instead.",
  },
  closed: { title: "Closed", body: "The account is merged, suspended or being erased." },
};

const languages: Record<Outputs["app"]["info"]["defaultLanguage"] | "default", string> = {
  default: "Default",
  en: "English",
  de: "German",
  fr: "French",
  es: "Spanish",
};

const people = (count: number): string => counted(count, "person", "people");

export const invitations = {
  title: "Invitations and ghosts",
  navigation: "Invitations",
  description:
    "Invite people, and find ghosts: those who were invited or given an account, but never created a passkey.",
  tabs: { invitations: "Invitations", ghosts: "Ghosts" },
  signupClosed:
    "Sign-up is closed, so no invitation can be accepted. A superadmin can change that in Settings.",
  search: "Search by email or name",
  columns: { person: "Invited", state: "Status", sent: "Last sent", actions: "Actions" },
  states,
  invitedBy: (name: string): string => `By ${isolate(name)}`,
  termsAccepted: "Terms accepted",
  expires: (when: string): string => `Link expires ${when}`,
  empty: {
    title: "No invitations yet",
    body: "An invited person gets a link to create their passkey.",
  },
  invite: {
    open: "Invite",
    title: "Invite someone",
    effects: [
      "They are emailed a link, in place of any earlier one.",
      "No account exists until they create a passkey.",
    ],
    email: "Email address",
    name: "Name (optional)",
    language: "Language of the email",
    languages,
    action: "Send invitation",
    done: (email: string): string => `An invitation is on its way to ${email}.`,
  },
  resend: {
    action: "Resend",
    label: (email: string): string => `Resend the invitation to ${email}`,
    done: "A new link is on its way.",
  },
  revoke: {
    action: "Revoke",
    label: (email: string): string => `Revoke the invitation to ${email}`,
    title: "Revoke this invitation",
    effects: [
      "Its link stops working, and they cannot ask for another.",
      "You can invite the email address again later.",
    ],
    done: "The invitation is revoked.",
  },
  bulk: {
    open: "Invite many",
    title: "Invite many people",
    description: "Nothing is sent until you have seen how the list was read.",
    paste: "Email addresses",
    pasteHint: "Paste a column or rows from a spreadsheet, or an email’s To line.",
    placeholder: "ada@example.com\nGrace Hopper <grace@example.com>",
    upload: "Choose a CSV or text file",
    check: "Check the list",
    checking: "Checking the list",
    sending: "Sending invitations",
    send: (count: number): string => `Invite ${people(count)}`,
    toInvite: (count: number): string => `${people(count)} will be invited`,
    andMore: (count: number): string => `and ${number(count)} more`,
    leftOut: (count: number): string => `${number(count)} left out`,
    line: (line: number): string => `Line ${line}`,
    skipped,
    sent: (count: number): string => `Invitations are on their way to ${people(count)}.`,
    carryOn: "Trying again invites nobody twice.",
    unreadable: {
      encoding: "Save it as CSV in UTF-8, or paste the rows.",
      tooLarge: "This list is too long. Send at most 10,000 rows or 10 MB at a time.",
      noAddresses: "No email address was found in this list.",
    },
  },
  ghosts: {
    states: ghostStates,
    columns: { address: "Email address", state: "Status", since: "Since", actions: "Actions" },
    openInvitation: "Open the invitation",
    reset: "Reset",
    resetLabel: (email: string): string => `Reset the ghost ${email}`,
    switchedOff: "Ghost reset is switched off in Settings.",
    empty: {
      title: "No ghosts",
      body: "Expired invitations and accounts that never got a passkey will show here.",
    },
    check: {
      title: "Check an email address",
      description: "See whether someone who cannot get in is a ghost. The check changes nothing.",
      email: "Email address to check",
      action: "Check",
      unknown: { title: "Unknown email address", body: "It has neither an invitation nor an account." },
      undeclared: (table: string): string =>
        `No ghost can be reset until the table ${table} is declared and readable. Run keyfold doctor on the server.`,
      open: "Open the customer",
    },
  },
};
