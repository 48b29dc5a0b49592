import type { Outputs } from "../api";
import { counted } from "./counts";

type Customer = Outputs["operator"]["customers"]["get"];

const problems: Record<Customer["diagnosis"][number]["problem"], { title: string; body: string }> = {
  merged: {
    title: "Merged into another account",
    body: "Their passkeys now open the account that was kept.",
  },
  erasing: {
    title: "Being erased",
    body: "The account is closed. Until it is erased permanently, the link that they were emailed can cancel the erasure, and so can an admin.",
  },
  suspended: {
    title: "Suspended",
    body: "They cannot sign in or recover the account until it is reinstated.",
  },
  disputed: {
    title: "Suspended by a dispute",
    body: "A passkey that was removed disputes its removal. Nobody can sign in until an admin resolves the dispute.",
  },
  recovery_pending: {
    title: "A recovery is waiting",
    body: "Its new passkey does not work yet, and the owner can still cancel it. A reset code together with a reset link skips the wait.",
  },
  locked: { title: "Locked out", body: "A passkey is locked, because too many sign-ins with it failed." },
  code_locked: {
    title: "Code entry is locked",
    body: "Too many wrong reset codes were entered for this email address. Their passkeys are not affected.",
  },
  ghost: {
    title: "Enrolment never finished",
    body: "This account is a ghost: it never had a passkey and owns no data.",
  },
  mid_enrollment: {
    title: "Just created",
    body: "They may still be creating their passkey, so leave the account for now.",
  },
  no_passkey: {
    title: "No passkey",
    body: "They cannot sign in until they create one: from a device that is still signed in, by link or by code.",
  },
  unverified: {
    title: "Email address not verified",
    body: "They cannot sign in until they use a link that was emailed to them.",
  },
  mail_bouncing: {
    title: "Email is bouncing",
    body: "The latest email to them failed permanently, so a link would probably not arrive either.",
  },
  restricted: {
    title: "Restricted after a recovery",
    body: "They can sign in, but cannot yet change their email address, export, erase or merge.",
  },
};

const sources: Record<Customer["source"], string> = {
  signup: "by signing up",
  invitation: "by invitation",
  import: "by an import",
  host: "by your app",
};

export const customer = {
  title: "Customer",
  missing: {
    title: "No such customer",
    body: "The account may have been erased, or reset as a ghost.",
    back: "All customers",
  },
  diagnosis: {
    label: "Diagnosis",
    problems,
    ends: (when: string): string => `This ends by itself ${when}.`,
    openMail: "See the cause",
    openDisputes: "See the dispute",
    openErasures: "See the open erasures",
    fine: {
      title: "Nothing keeps this customer from signing in",
      body: "If they have lost their passkey, send a reset link. If they cannot read their email either, reset their access.",
    },
  },
  details: {
    title: "Account",
    status: "Status",
    hostAdmin: "Admin in your app",
    id: "ID",
    idInWords: "the customer’s ID",
    email: "Email address",
    emailInWords: "the email address",
    created: "Created",
    createdAs: (time: string, source: Customer["source"]): string => `${time}, ${sources[source]}`,
    terms: "Terms",
    termsAccepted: (version: string, time: string): string => `Version ${version}, accepted ${time}`,
  },
  edit: {
    button: "Edit",
    title: "Edit name or role",
    name: "Name",
    roleNotYours: "Only an admin can change this.",
    effect: "Your app sees the change on the customer’s next request, and gets a user.updated webhook.",
    becomesAdmin: "They can then do whatever your app allows its admins. They get no access to this console.",
    save: "Save changes",
    done: "The changes are saved.",
    unchanged: "The account already had these values.",
  },
  passkeys: {
    remove: {
      button: "Remove",
      action: "Remove passkey",
      effects: [
        "This passkey stops working, and the devices that it signed in are signed out.",
        "Their other passkeys keep working. The owner gets an email, and an open merge is cancelled.",
      ],
      done: "The passkey is removed.",
    },
    title: "Passkeys",
    none: "This account has no passkey.",
    synced: "Synced",
    notSynced: "Not synced",
    added: (when: string): string => `Added ${when}`,
    lastUsed: (when: string): string => `Last used ${when}`,
    neverUsed: "Not used yet",
  },
  sessions: {
    end: {
      button: "End",
      action: "End session",
      effects: [
        "This device is signed out at once. Their other devices stay signed in.",
        "Its passkey still works. If the device is lost, remove that passkey too.",
      ],
      done: "The session has ended.",
    },
    title: "Sessions",
    none: "No device is signed in.",
    device: (browser: string | null, os: string | null): string =>
      browser && os ? `${browser} on ${os}` : (browser ?? os ?? "Unknown device"),
    apiToken: "API token",
    active: (when: string): string => `Last active ${when}`,
    opened: (when: string): string => `Signed in ${when}`,
  },
  tokens: {
    title: "Links and codes",
    none: "None was sent recently.",
    all: "Open in the token list",
    expires: (when: string): string => `Expires ${when}`,
    attempts: (count: number): string => counted(count, "failed attempt"),
  },
  history: { title: "History", none: "Nothing is on record.", all: "Open in the audit log" },
};
