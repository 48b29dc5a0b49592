import { counted } from "./counts";

const sessions = (count: number): string => counted(count, "session");
const restriction =
  "Their next passkey restricts the account for a while: no new email address, export, erasure or merge.";

export const customerTools = {
  menu: "Actions",
  notYours: (tool: string): string => `To fix this, use “${tool}”. Your role does not allow that.`,
  sendResetLink: {
    action: "Send reset link",
    effects: [
      "They are emailed a link to create a new passkey.",
      "Nothing changes until they use it. Then their other passkeys and sessions end.",
      restriction,
    ],
    bouncing: "Email to this customer is bouncing, so the link will probably not arrive.",
    done: (when: string): string => `The link is on its way. It expires ${when}.`,
  },
  correctEmail: {
    action: "Correct email address",
    effects: [
      "Whoever reads the new mailbox gets this account and its data, so be sure who is asking.",
      "The new email address gets a link to verify it, or to create a first passkey. Earlier links and codes stop working.",
      "The old email address is notified, if it was verified.",
    ],
    field: "New email address",
    done: (email: string): string => `The email address is corrected, and a link is on its way to ${email}.`,
  },
  revokeSessions: {
    action: "End sessions",
    effects: ["Every device is signed out at once.", "Their passkeys still work, so they can sign in again."],
    done: (count: number): string => `${sessions(count)} ended.`,
  },
  clearLockout: {
    action: "Clear lockout",
    effects: ["Failed attempts are cleared, and any lock is lifted.", "Passkeys and sessions are kept."],
    done: (hadRecord: boolean): string =>
      hadRecord ? "The lockout is cleared." : "There were no failed attempts on record.",
  },
  clearPasskeys: {
    action: "Clear passkeys",
    effects: [
      "Every passkey is removed permanently, and the owner is emailed.",
      "A device that stays signed in can add a new one, with no further proof.",
      restriction,
    ],
    endSessions: "End their sessions too",
    endSessionsHint: "Turn this off only if every signed-in device is the owner’s: each could add a passkey.",
    done: (passkeys: number, ended: number): string =>
      (passkeys === 0 ? "There were no passkeys." : `${counted(passkeys, "passkey")} removed.`) +
      (ended > 0 ? ` ${sessions(ended)} ended.` : ""),
  },
  resetAccess: {
    action: "Reset access",
    effects: [
      "You are shown a code, once. Whoever has it can add a passkey, so be sure who is calling.",
      "Every session ends, and the owner is emailed. Existing passkeys are kept.",
      restriction,
    ],
    done: (ended: number): string => `Access is reset. ${sessions(ended)} ended.`,
    code: "the reset code",
    passOn: (when: string): string =>
      `Read it to them now: it is not shown again, and expires ${when}. From the sign-in page they go to recovery, and choose “I have a code from support”.`,
  },
  suspend: {
    action: "Suspend",
    effects: [
      "They cannot sign in or recover the account until it is reinstated.",
      "Their sessions, links and codes end. Their passkeys and data are kept.",
    ],
    done: "The account is suspended.",
  },
  reinstate: {
    action: "Reinstate",
    effects: ["Their passkeys work again.", "Sessions and links from before the suspension stay ended."],
    done: "The account is active again.",
  },
  ghostReset: {
    action: "Reset ghost",
    effects: [
      "An empty account at this email address is deleted. One with a passkey or data is never touched.",
      "Earlier links stop working, and a new invitation is emailed.",
      "Accepted terms and the audit history are kept.",
    ],
    done: (email: string): string => `A new invitation is on its way to ${email}.`,
  },
};
