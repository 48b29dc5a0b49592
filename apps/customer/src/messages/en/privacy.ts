import type { Outputs } from "../../api";

type PeriodName = Outputs["gdpr"]["retention"]["periods"][number]["name"];
type PeriodWords = [what: string, howLong: (length: string) => string];

const periods: Record<PeriodName, PeriodWords> = {
  auditDays: ["Activity history", (length: string): string => length],
  sessionDays: ["Signed-out devices", (length: string): string => length],
  exportDays: ["Copies of your data", (length: string): string => length],
  tokenHours: ["Links that we email", (length: string): string => `${length} after they expire`],
  unverifiedDays: ["Sign-ups that were never verified", (length: string): string => length],
  invitationDays: ["Invitations that were never accepted", (length: string): string => length],
  erasureDays: ["An account that you erase", (length: string): string => `${length} after you ask`],
  mergedDays: ["An account merged into another", (length: string): string => `${length} after the merge`],
  mailDays: ["The record of emails to you", (length: string): string => length],
  retiredPasskeyDays: ["A fingerprint of each removed passkey", (length: string): string => length],
  alertDays: ["Security alerts", (length: string): string => `${length} after they are dealt with`],
  requestDays: ["The record of a privacy request", (length: string): string => `${length} after it is met`],
};

export const privacy = {
  title: "Privacy",
  description: "Get a copy of your data, see how long we keep it, or erase your account.",
  export: {
    title: "Download your data",
    description: "A ZIP file with your data as JSON, and as CSV for spreadsheets.",
    request: "Request a copy",
    list: "Copies of your data",
    copy: (date: string): string => `Copy of ${date}`,
    building: "Preparing your copy",
    willMail: "You can leave this page. We will email you when it is ready.",
    ready: "Ready",
    isReady: "Your copy is ready to download.",
    deleted: (when: string): string => `Deleted ${when}`,
    download: "Download",
    downloadOf: (copy: string): string => `Download ${copy}`,
    failed: "We could not make this copy. Our team has been told, and you can ask again.",
  },
  retention: {
    title: "How long we keep things",
    account: "Your profile and passkeys",
    whileAccount: "While you have an account",
    thenDetached: "While you have an account, then with no link to you",
    periods,
  },
  use: {
    title: "How we use your data",
    controller: "Held by",
    purposes: "Why",
    recipients: "Who receives it",
    contact: "Questions",
  },
  erase: {
    title: "Erase your account",
    description: (length: string): string => `It closes at once, and is erased for good after ${length}.`,
    button: "Erase account…",
    dialog: "Erase your account?",
    now: { title: "Now", body: "Your account closes, and every device is signed out." },
    until: {
      title: (date: string): string => `Until ${date}`,
      body: "You can cancel, with the link that we email you and one of your passkeys.",
    },
    goes: { title: "Then erased for good", own: "Your profile, passkeys, devices and copies of your data" },
    stays: {
      title: "What stays",
      history: (length: string): string => `Activity history, with nothing that names you, for ${length}`,
      detached: (label: string): string => `${label}, with no link to you`,
      kept: (label: string, reason: string): string => `${label}: ${reason}`,
    },
    downloadFirst: "You cannot download your data once the account is closed.",
    word: "erase",
    typeWord: (word: string): string => `Type “${word}” to confirm`,
    action: "Erase my account",
  },
  closed: {
    title: "Your account is closed",
    erasedOn: (date: string): string => `It will be erased for good on ${date}.`,
    howToCancel: "If you change your mind before it is erased, use the link that we have emailed you.",
  },
  cancel: {
    title: "Keep your account",
    description: "Confirm with one of your passkeys to cancel the erasure. Nothing has been deleted.",
    action: "Cancel the erasure",
    done: { title: "Your account is back", description: "It will not be erased. Sign in to carry on." },
    dead: {
      title: "This link no longer works",
      description:
        "The erasure was already cancelled, or the account has been erased. If neither is so, contact support.",
    },
    noPasskey: "No passkey? Contact support before the date in the email.",
  },
};
