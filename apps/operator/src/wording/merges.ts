import { isolate } from "@keyfold/ui";
import { counted } from "./counts";

const since =
  "Rows made since the merge stay with the primary, and rows deleted since stay deleted. Passkeys added since are revoked.";

/** The reasons that Keyfold gives itself. Any other is an operator's own words. */
const causes: Partial<Record<string, string>> = {
  cancel_link: "With the link in the email",
  signed_in: "From the account’s own page",
  not_verified_in_time: "Not verified in time",
  recovery: "An account was recovered",
  access_reset: "An account’s access was reset",
  passkeys_cleared: "An account’s passkeys were cleared",
  address_change: "An account changed its email address",
  suspension: "An account was suspended",
  erasure: "An account was closed for erasure",
  reversal: "An earlier merge is being reversed",
};

export const merges = {
  title: "Merges",
  description: "Two accounts of one person become one. You start it, and they prove that they own both.",
  start: "Start a merge",
  requests: {
    title: "Requested by customers",
    other: (email: string): string => `Wants to merge with ${isolate(email)}`,
    noAccount: "No account has that email address",
    review: "Review",
    more: "There are more. They appear as you answer these.",
    decline: {
      button: "Decline",
      title: "Decline this request?",
      effects: ["The request is closed.", "The customer gets an email, which does not give your reason."],
      action: "Decline the request",
      done: "The request was declined.",
    },
  },
  showAll: "Show all merges",
  onlyCustomer: "Showing the merges of one customer.",
  pickerHint: "Type to search, then choose the account.",
  pickerPlaceholder: "Email, name or ID",
  tombstone: "A former account",
  into: (primary: string): string => `into ${primary}`,
  columns: { accounts: "Accounts", status: "Status", ticket: "Ticket", started: "Started" },
  empty: { title: "No merges yet", body: "Start one when a customer has two accounts." },
  statuses: {
    initiated: "Waiting for codes",
    verified: "Verified",
    in_progress: "Running",
    completed: "Merged",
    reversal_pending: "Being reversed",
    reversed: "Reversed",
    cancelled: "Cancelled",
    expired: "Expired",
    failed: "Failed",
  },
  sides: { primary: "Primary", secondary: "Secondary" },
  fates: { primary: "This account stays.", secondary: "This account is merged into the primary." },

  ofCustomer: {
    start: "Merge with another account",
    none: "This account has never been in a merge.",
    from: (secondary: string): string => `From ${secondary}`,
    into: (primary: string): string => `Into ${primary}`,
    started: (when: string): string => `Started ${when}`,
  },

  preview: {
    description:
      "Choose both accounts to see what would happen. Nothing changes until the customer has proved both.",
    find: { primary: "Find the primary account", secondary: "Find the secondary account" },
    change: "Change",
    changeLabel: { primary: "Change the primary account", secondary: "Change the secondary account" },
    swap: "Swap them",
    created: (date: string): string => `Created ${date}`,
    passkeys: (count: number): string => counted(count, "passkey"),
    sameAccount: "Choose two different accounts.",
    blocked: "These accounts cannot be merged now",
    noPasskey: "An account without a passkey cannot sign in to enter its code.",
    tables: "What happens to the data",
    columns: {
      table: "Data",
      primary: "Primary has",
      secondary: "Secondary has",
      moved: "Moves",
      setAside: "Set aside",
      left: "Left behind",
    },
    policies: {
      move: "Moves, unless it is a duplicate",
      "keep-primary": "Moves only if the primary has none",
      ask: "The customer chooses whose to keep",
      stay: "Stays with the secondary",
    },
    follows: "Goes with the rows that it belongs to",
    passed: (count: number): string => `${counted(count, "row")} will be attached to the row that is kept`,
    combined: (count: number): string => `${counted(count, "row")} will get new values`,
    setAside:
      "A duplicate is set aside after the rows that depend on it have moved to the row that is kept. It comes back if the merge is reversed, and is deleted once that is no longer possible.",
    otherChoice: "If the customer chooses the secondary’s rows",
    otherChoiceFails: "The merge will fail if the customer chooses the secondary’s rows",
    action: "Send the codes",
    title: "Start this merge",
    effects: (primary: string, secondary: string): string[] => [
      `${primary} and ${secondary} each get a code and a link to cancel.`,
      "The customer signs in to each account and enters the other’s code. Never ask them for one.",
      `Then ${secondary} closes, and its data and passkeys move to ${primary}.`,
    ],
    ticket: "Ticket reference",
    done: "The codes are on their way.",
    open: "Open the merge",
  },

  page: {
    title: "Merge",
    missing: { title: "No such merge", body: "Check that the whole link was copied.", back: "All merges" },
    ticket: (ticket: string): string => `Ticket ${isolate(ticket)}`,
    id: "the merge’s ID",
    expires: (when: string): string => `The codes expire ${when}.`,
    running: "Moving the rows…",
    failed: "The merge failed, and nothing was changed",
    reversalFailed: "The reversal failed, and the merge still stands",
    reversible: (time: string): string => `It can be reversed until ${time}.`,
    final: "It can no longer be reversed.",
    ownMerge: "You started this merge, so another admin must reverse it.",
    blocked: (time: string): string => `The customer blocked its reversal on ${time}.`,
    reversing: (time: string): string =>
      `It is reversed on ${time}, or as soon as both confirm. Either can block it.`,
    since,
    proved: "Entered the other’s code",
    unproved: "Has not entered the other’s code",
    confirmed: "Confirmed the reversal",
    unconfirmed: "Has not answered",
    mail: { queued: "Email not sent yet", failed: "Email could not be delivered" },
    codeDead: "Its code was tried too often",
    timeline: "Timeline",
    passed: (count: number): string => `Attached ${counted(count, "row")} to the row that was kept.`,
    combined: (count: number): string => `Gave ${counted(count, "row")} new values.`,
    differingColumns: (names: string): string => `A trigger changed these columns: ${names}.`,
    causes,
  },

  actions: {
    swap: {
      action: "Swap primary",
      effects: (stays: string): string[] => [
        `${stays} becomes the account that stays.`,
        "Both accounts get an email, and their codes still work.",
        "A merge can be swapped only once.",
      ],
      done: "The accounts are swapped.",
      used: "A code has been used, so it is too late to swap.",
      spent: "This merge has already been swapped once.",
    },
    resend: {
      action: "Resend code",
      label: (address: string): string => `Resend code to ${address}`,
      effects: (address: string, left: number): string[] => [
        `${address} gets a new code, and its old one stops working.`,
        "The time for both codes starts again.",
        `Resends left after this one: ${left - 1}.`,
      ],
      done: "A new code is on its way.",
      spent: "No resends are left.",
    },
    cancel: {
      action: "Cancel merge",
      dismissal: "Keep it",
      effects: [
        "Both codes stop working, and both accounts get an email.",
        "Both accounts stay as they are.",
      ],
      done: "The merge is cancelled.",
    },
    reverse: {
      action: "Reverse merge",
      effects: [
        "Both accounts get an email first, and either can block it during the hold.",
        "Then each account gets back its rows and passkeys, and every session ends.",
        since,
      ],
      done: (time: string): string =>
        `Both accounts are being notified. Unless one blocks it, it runs by ${time}.`,
    },
  },
};
