export const takeover = {
  dispute: {
    title: "Was this you?",
    removed: "If one of your passkeys was removed and you did not do that, you can dispute it.",
    removedBy: {
      session: (when: string): string =>
        `This passkey was removed on ${when} by someone who was signed in to your account.`,
      recovery: (when: string): string =>
        `This passkey stopped working on ${when}, when your account was recovered with a new one.`,
      support: (when: string): string => `Support removed this passkey from your account on ${when}.`,
      undo: (when: string): string =>
        `This passkey stopped working on ${when}, when a change of email address was undone.`,
    },
    effects:
      "If it was not you, dispute it with this passkey. That signs everyone out and suspends the account until support has decided whose it is.",
    action: "No, dispute it",
    itWasMe: "Yes, use another passkey",
    done: {
      title: "The account is suspended",
      description:
        "Your dispute is open, and nobody can sign in. Contact support, and keep this passkey: it will work again if the account is restored.",
    },
  },
  undo: {
    title: "Undo the change of email address",
    description:
      "Confirm with a passkey that the account had before the change, even if it has been removed since.",
    effects:
      "The account returns to its old email address. Every other passkey stops working, every device is signed out, and any erasure is cancelled.",
    action: "Undo with my passkey",
    noPasskey: "If you have no such passkey, contact support.",
    dead: "It has expired or was already used. If you cannot sign in, contact support.",
    done: {
      title: "The change is undone",
      description: (email: string): string =>
        `Your account uses ${email} again. Sign in with the same passkey.`,
    },
  },
  waiting: {
    title: "Your recovery is waiting",
    description: (when: string): string =>
      `This account has a waiting period. Your new passkey will work from ${when}.`,
    sooner:
      "If you cannot wait, contact support. A code from them, together with a new recovery link, works at once.",
  },
  withCode: {
    label: "I also have a code from support",
    hint: "If your account has a waiting period, the code skips it.",
  },
  banner: {
    title: "Someone is recovering your account",
    link: (when: string): string =>
      `A new passkey, made with a link from your email, will replace yours on ${when}.`,
    code: (when: string): string => `A new passkey, made with a code from support, will be added on ${when}.`,
    advice: "If that is not you, cancel it now.",
    action: "Cancel the recovery",
    done: "Recovery cancelled",
  },
  hold: {
    title: "Waiting period for recovery",
    description: "It gives you time to cancel a recovery by someone who can read your email.",
    minimum: (length: string): string => `Every recovery waits at least ${length}.`,
    label: (length: string): string => `Make a recovery wait ${length}`,
    hint: "If you lose all your passkeys, you will have to wait too.",
    turnedOn: "Waiting period turned on",
    turnedOff: "Waiting period turned off",
  },
};
