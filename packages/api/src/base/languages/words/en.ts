import type { Config } from "../../config/config";

/** What each period covers, and what it counts from. */
const periods: Record<keyof Config["retention"], [what: string, from: string]> = {
  auditDays: ["Activity history", "after the event"],
  sessionDays: ["Devices that were signed in", "after the session ends"],
  exportDays: ["Copies of your data", "after the copy is ready"],
  tokenHours: ["Links sent by mail", "after the link expires"],
  unverifiedDays: ["Sign-ups that were never verified", "after the sign-up"],
  invitationDays: ["Invitations that were never accepted", "after they were last sent"],
  erasureDays: ["An account that you asked to erase", "after the request"],
  mergedDays: ["An account merged into another", "after the merge"],
  mailDays: ["The record of mail sent to you", "after it is sent"],
  dormantPasskeyDays: ["Dormant passkeys, which can dispute their removal", "after the removal"],
  reservedEmailDays: ["A reserved email address, whose change can be undone", "after the change"],
  formerEmailDays: ["Your former email addresses", "after the change"],
  disputeDays: ["The record of a dispute", "after it is resolved"],
  retiredPasskeyDays: ["A fingerprint of each removed passkey", "after its removal"],
  alertDays: ["Security alerts", "after they are dealt with"],
  requestDays: ["The record of a privacy request", "after it is met"],
};

export const en = {
  passkey: {
    plain: "Passkey",
    securityKey: "Security key",
    on: (system: string): string => `Passkey on ${system}`,
  },
  onward: { title: "One moment", link: "Continue" },
  purposes: [
    "To sign you in, and to help you back in if you lose a passkey.",
    "To keep your account secure, and to show what was done to it.",
  ],
  recipients: ["The service that delivers our mail to you."],
  periods,
  /** Keyfold's own files in an export, by path. */
  files: {
    profile: "Profile",
    activity: "Activity",
    passkeys: "Passkeys",
    removed_passkeys: "Dormant and other removed passkeys",
    pending_recoveries: "Pending recovery",
    recovery_holds: "Waiting period for recovery",
    email_changes: "Former and reserved email addresses",
    disputes: "Disputes",
    sessions: "Sessions",
    breach_customers: "Data breaches that affected you",
    lockouts: "Failed sign-ins",
    tokens: "Links sent by mail",
    invitations: "Invitations",
    privacy_requests: "Privacy requests",
    mails: "Mail",
    "merges-primary_user_id": "Merges into this account",
    "merges-secondary_user_id": "Merges into another account",
    group_members: "Groups",
    oidc_grants: "Apps that stay signed in",
    merge_parties: "Merge codes",
  },
  about: {
    title: (app: string): string => `Your ${app} data`,
    heldBy: (controller: string, time: string): string => `As held by ${controller} on ${time}.`,
    entry: (name: string, value: string): string => `${name}: ${value}`,
    contents: "What is here",
    file: (path: string, rows: number): string =>
      `${path}.json and ${path}.csv, ${rows.toLocaleString("en-GB")} ${rows === 1 ? "row" : "rows"}`,
    firstRows: (rows: number): string => `The first ${rows} rows are shown. The files hold them all.`,
    reading: "How to read it",
    formats: [
      "The JSON files hold exact values. Decimals and large whole numbers are in quotes, so that no program rounds them.",
      "Times that end in Z are in UTC. Binary values are in Base64.",
      "The CSV files hold the same rows for a spreadsheet. An apostrophe comes before text that would run as a formula.",
      "A spreadsheet may round numbers of more than 15 digits and drop leading zeros. The files themselves hold every digit.",
      "Where a row names another person's account, that value is left empty.",
    ],
    why: "Why we hold it",
    whence: "Where it comes from",
    sources:
      "From you and your devices, from your use of the service, or from whoever invited you or set up your account.",
    who: "Who receives it",
    howLong: "How long we keep it",
    account: "Your profile and passkeys: while you have an account",
    keptFor: (length: string): string => `kept for ${length}`,
    keptWithAccount: "kept while you have an account",
    onErasure: "If you erase your account",
    fates: { delete: "deleted", detach: "kept with no link to you", keep: "kept, for this reason" },
    rights: "Your rights",
    yourRights: (account: string, contact: string | null): string[] => [
      `You can correct your name and address at ${account}`,
      `You can get a new copy of your data, or erase your account, at ${account}/privacy`,
      "You can take this copy to another service.",
      `You can ask us to restrict the use of your data, or object to it${contact ? `: ${contact}` : "."}`,
      "You can complain to the data protection authority where you live or work.",
    ],
  },
};

export type Words = typeof en;
