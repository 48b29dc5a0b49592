export const merge = {
  title: "Merge",
  description: "Bring two accounts of yours together, with their data and their passkeys.",
  request: {
    title: "Ask support for a merge",
    description:
      "Support checks your request. Each email address then gets a code, and nothing changes until you have entered both.",
    email: "Email address of your other account",
    isOwn: "That is this account’s email address.",
    action: "Send request",
    sent: (other: string): string =>
      `You asked to merge this account with ${other}. We will email you when support has answered.`,
    withdraw: "Withdraw request",
  },
  done: {
    title: "Your accounts are merged",
    description:
      "The account that you were using has closed. Its passkey now signs you in to the account that stays.",
  },
  open: {
    title: (other: string): string => `Merge with ${other}`,
    ends: (when: string): string => `Expires ${when}`,
    stays: "Stays",
    closes: "Closes",
    thisAccount: "This account",
    otherAccount: "Your other account",
    outcome: "The data and passkeys of the account that closes move to the one that stays.",
    steps: "Steps",
    ownStep: "Confirm from this account",
    ownHint: (other: string): string => `Enter the code that we emailed to ${other}, not the one sent here.`,
    otherStep: "Confirm from your other account",
    otherHint: (other: string, own: string): string =>
      `Sign in as ${other}, and enter the code that we emailed to ${own}.`,
    done: "Done",
    waiting: "Waiting",
    switchAccount: "Switch account",
    code: "Code",
    triesLeft: (count: number): string => (count === 1 ? "1 try left." : `${count} tries left.`),
    crossed: (other: string): string =>
      `That code was sent to this account, and belongs in your other one. Here, enter the code that we emailed to ${other}.`,
    neverAsked: "Support will never ask you for it.",
    confirm: "Confirm merge",
    lastStep: {
      primary: "This is the last step. The merge runs as soon as you confirm.",
      secondary:
        "This is the last step. The merge runs at once and signs you out; the same passkey then opens the account that stays.",
    },
    choose: (label: string): string => `${label} to keep`,
    chooseHint:
      "If both accounts have their own, only the one that you choose is used. Anything that belongs to either is kept.",
    whose: { primary: "From this account", secondary: "From the other account" },
    running: "Merging your accounts…",
  },
  cancel: {
    action: "Cancel the merge",
    title: "Cancel this merge?",
    description: "Both accounts stay as they are, and both codes stop working. Support can start a new one.",
    ofLink: (other: string, survives: boolean): string =>
      `Support has started to merge your account with ${other}. ${survives ? "Yours would stay, and the other would close." : "The other would stay, and yours would close."}`,
    goBack: "Keep it",
    keep: "If you do want the merge, close this page.",
    done: {
      title: "Merge cancelled",
      description: "Both accounts are as they were, and the codes no longer work.",
    },
    dead: "The merge was cancelled, has expired or is already complete. If it is complete and you did not want it, contact support at once.",
  },
  history: {
    title: "Your merges",
    formerAccount: "A former account",
    statuses: {
      completed: "Merged",
      reversal_pending: "Being reversed",
      reversed: "Reversed",
      cancelled: "Cancelled",
      expired: "Expired",
      failed: "Failed",
    },
    reversible: (date: string): string => `Support can reverse it until ${date}`,
    reversing: (time: string): string => `Separates on ${time}, unless you block it with the link we emailed`,
    unchanged: "Nothing was changed",
  },
  reversal: {
    title: "Separate your accounts again?",
    description: (other: string, time: string): string =>
      `Support has asked to reverse the merge of your account with ${other}. It happens on ${time}, or as soon as both email addresses confirm.`,
    effects: [
      "Each account gets back the email address, data and passkeys that it had.",
      "Anything created since the merge stays with the account that was kept. Anything deleted stays deleted.",
      "Passkeys added since stop working, and every device is signed out.",
    ],
    confirm: "Confirm the reversal",
    block: "Block it and stay merged",
    confirmed: "You have confirmed. Until the other email address does too, you can still block it.",
    blocked: { title: "Reversal blocked", description: "Your accounts stay merged. Nothing has changed." },
    running: {
      title: "Your accounts are being separated",
      description: "Both email addresses have confirmed. We will email each of them when it is done.",
    },
    dead: "The reversal was blocked or is already complete. We have emailed you the outcome.",
  },
};
