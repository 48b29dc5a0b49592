import type { Outputs } from "../api";

type Dispute = Outputs["operator"]["disputes"]["get"];

const removedBy: Record<Dispute["removedBy"], string> = {
  session: "from a signed-in session",
  recovery: "by a recovery",
  support: "by support",
  undo: "by undoing a change of email address",
};

export const disputes = {
  title: "Disputes",
  description: "Removed passkeys whose owners say that the account was taken from them.",
  filter: { open: "Open", resolved: "Resolved" },
  statuses: { open: "Open", restore: "Restored", uphold: "Upheld" },
  columns: { account: "Account", status: "Status", removed: "Passkey removed", opened: "Opened" },
  empty: {
    title: "No disputes",
    body: "A customer opens one by trying to sign in with a passkey that was removed.",
  },
  onlyCustomer: "Showing the disputes of one customer.",
  showAll: "Show all",
  removedBy,
  page: {
    title: "Dispute",
    id: "the dispute’s ID",
    missing: { title: "No such dispute", body: "Its account may have been erased.", back: "All disputes" },
    open: {
      title: "The account is suspended until this is resolved",
      body: "The passkey may be the owner’s, or on a stolen device. Find out who is who from records that neither side could have changed.",
    },
    party: "You had a part in the disputed change, so another admin must resolve it.",
    needsAdmin: "An admin can resolve it.",
    merged: "The disputed account was merged into this one. Reverse that merge before you restore it.",
    openMerges: "See the merges",
    resolved: {
      restore: (when: string): string => `The account was restored ${when}.`,
      uphold: (when: string): string => `The change was upheld ${when}.`,
    },
    claim: "The claim",
    account: "Account",
    earlierEmail: "Earlier email address",
    taken: "Now another account’s",
    passkey: "Disputing passkey",
    signedIn: "Last signed in",
    removed: "Removed",
    opened: "Disputed",
    before: { title: "Up to its last sign-in", none: "Nothing is on record." },
    since: { title: "Since then", none: "Nothing is on record." },
    fullHistory: "Open in the audit log",
  },
  passkeys: {
    title: "Passkeys",
    none: "None is on record.",
    disputing: "Disputing",
    states: { active: "Active", dormant: "Dormant", removed: "Removed" },
    atSignIn: {
      held: "On the account at the last sign-in",
      newer: "Added since the last sign-in",
      removed: "Removed before the last sign-in",
    },
  },
  restore: {
    action: "Restore the account",
    email: (email: string): string => `The email address goes back to ${email}.`,
    sameEmail: "The email address stays as it is.",
    effects: [
      "The passkeys that it had at the last sign-in work again, and every newer one is revoked.",
      "Any erasure is cancelled, and recoveries get a waiting period.",
      "The dispute’s suspension is lifted, and every email address involved is notified.",
    ],
    keepEmail: "Keep the current email address",
    keepEmailHint: "Whoever reads it can still start a recovery, so have the owner change it at once.",
    keepPasskey: (label: string, added: string): string => `Keep “${label}”, added ${added}`,
    keepPasskeyHint: "Untick it if the owner does not recognise it.",
    done: "The account is restored.",
  },
  uphold: {
    action: "Uphold the change",
    effects: [
      "The account keeps its current email address and passkeys.",
      "Its dormant passkeys end permanently, except any with an open dispute of its own.",
      "The dispute’s suspension is lifted, and every email address involved is notified.",
    ],
    olderDormant:
      "An older passkey is dormant too, and will no longer be able to dispute. Make sure that it is not the owner’s.",
    done: "The change is upheld.",
  },
  stillShut: "It stays closed for another reason, which the customer’s page names.",
};
