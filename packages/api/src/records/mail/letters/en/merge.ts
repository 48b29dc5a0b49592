import { timeInWords } from "../../../../base/languages/format";
import type { Envelope, Letter } from "../../letter";
import { linkLasts, nothingToDo } from "./phrases";

/** A merge as one of its two addresses is told of it. */
export interface MergeFacts {
  /** The other address, masked. */
  other: string;
  survives: boolean;
  /** The deadline that this letter speaks of, if it has one. */
  until: string;
  /** In a letter to an address that the account did not have at the merge: the one that it had, masked. */
  formerAddress?: string;
}

const whichStays = ({ other, survives }: MergeFacts): string =>
  survives
    ? `This account stays. The account ${other} closes, and its data and passkeys move here.`
    : `The account ${other} stays. This one closes, and its data and passkeys move there.`;

const neverAsked = "Support will never ask you for a merge code. Do not read it out or send it to anyone.";

const codesOrCancel = ({ origin, link }: Envelope): Pick<Letter, "button" | "wayOut"> => ({
  button: { label: "Enter the codes", url: `${origin}/account/merge` },
  wayOut: { label: "Cancel the merge", url: link },
});

const afterReversal =
  "Anything created since the merge stays with the account that was kept. Anything deleted stays deleted.";

export const mergeLetters = {
  merge_code: (envelope: Envelope, facts: MergeFacts): Letter => ({
    subject: `Your code to merge two ${envelope.app} accounts`,
    paragraphs: [
      `Support has started to merge this account with the account ${facts.other}. ${whichStays(facts)}`,
      `To agree, sign in as ${facts.other} at ${envelope.origin}/account/merge and enter the code below. Then sign in with this email address, and enter the code that was emailed to the other.`,
      neverAsked,
    ],
    code: envelope.code,
    ...codesOrCancel(envelope),
    footnotes: [
      `The code works until ${timeInWords(facts.until)}, and replaces any earlier one sent here.`,
      "If you did not ask for this, or the other account is not yours, cancel. Nothing is merged without both codes.",
    ],
  }),

  merge_reminder: (envelope: Envelope, facts: MergeFacts): Letter => ({
    subject: `Your ${envelope.app} account merge is still waiting`,
    paragraphs: [
      `The merge of this account with the account ${facts.other} is not finished. ${whichStays(facts)}`,
      `Enter the codes at ${envelope.origin}/account/merge before ${timeInWords(facts.until)}. After that the merge expires, and nothing changes.`,
      neverAsked,
    ],
    ...codesOrCancel(envelope),
  }),

  merge_swapped: (envelope: Envelope, facts: MergeFacts): Letter => ({
    subject: `Your ${envelope.app} account merge has changed direction`,
    paragraphs: [
      `Support has changed which account stays. ${whichStays(facts)}`,
      "The codes that you were sent still work. If this is not what you asked for, cancel.",
    ],
    ...codesOrCancel(envelope),
  }),

  merge_request_declined: ({ app, origin }: Envelope): Letter => ({
    subject: `Your ${app} accounts were not merged`,
    paragraphs: [
      "Support has looked at your request to merge two accounts, and has not started a merge. Nothing has changed.",
      "Check the email address of your other account and ask again, or contact support.",
    ],
    button: { label: "Ask again", url: `${origin}/account/merge` },
  }),

  merge_ended: (
    { app }: Envelope,
    facts: MergeFacts & { how: "cancelled" | "expired" | "failed" },
  ): Letter => ({
    subject: `Your ${app} accounts were not merged`,
    paragraphs: [
      `The merge of this account with the account ${facts.other} ${{ cancelled: "was cancelled", expired: "expired", failed: "failed" }[facts.how]}. Both accounts are as they were, and the codes no longer work.`,
      "If you still want to merge them, contact support.",
    ],
  }),

  merge_completed: ({ app, origin }: Envelope, facts: MergeFacts): Letter => ({
    subject: `Your ${app} accounts were merged`,
    paragraphs: [
      facts.survives
        ? `The account ${facts.other} was merged into this one. The passkeys of both now sign in here.`
        : `This account was merged into the account ${facts.other}. Your passkeys now sign in there, and emails go to that address.`,
      `If this is a mistake, or was not you, contact support before ${timeInWords(facts.until)}. Until then it can be reversed.`,
    ],
    button: { label: "Sign in", url: `${origin}/sign-in` },
  }),

  address_merged: ({ app, origin }: Envelope): Letter => ({
    subject: `This email address belongs to a merged ${app} account`,
    paragraphs: [
      `Someone tried to sign up to ${app} with this email address. Its account was merged into another, so no new account was made.`,
      "If that was you, sign in with an existing passkey. The one that you just created does not work, and you can delete it. If you cannot, or do not remember a merge, contact support.",
    ],
    button: { label: "Sign in", url: `${origin}/sign-in` },
    footnotes: [nothingToDo],
  }),

  merge_reversal_notice: ({ app, link }: Envelope, facts: MergeFacts): Letter => ({
    subject: `The merge of your ${app} accounts is about to be reversed`,
    paragraphs: [
      `Support has asked to separate this account from the account ${facts.other} again. That happens on ${timeInWords(facts.until)} unless either email address blocks it, or sooner if both confirm.`,
      `Each account gets back the email address, the data and the passkeys that it had. ${afterReversal} Passkeys added since stop working, and every device is signed out.`,
      ...(facts.formerAddress
        ? [
            `This account then goes back to its former email address, ${facts.formerAddress}, and no longer uses this one. You can block that.`,
          ]
        : []),
    ],
    button: { label: facts.formerAddress ? "Review and block" : "Confirm or block", url: link },
  }),

  merge_reversal_blocked: ({ app }: Envelope, facts: MergeFacts): Letter => ({
    subject: `Your ${app} accounts stay merged`,
    paragraphs: [
      `The request to separate this account from the account ${facts.other} was blocked from one of the two email addresses. Nothing has changed.`,
      "If you did not block it and the merge was not your doing, contact support at once.",
    ],
  }),

  merge_reversed: ({ app, origin }: Envelope, facts: MergeFacts): Letter => ({
    subject: `Your ${app} accounts are separate again`,
    paragraphs: [
      `The merge of this account with the account ${facts.other} was reversed. Sign in with a passkey that this account had before the merge.`,
      `${afterReversal} Passkeys added since no longer work, and every device was signed out.`,
      ...(facts.formerAddress
        ? [
            `This account no longer uses this email address, unless its former one, ${facts.formerAddress}, now belongs to another account. If you did not expect this, contact support.`,
          ]
        : []),
    ],
    button: { label: "Sign in", url: `${origin}/sign-in` },
  }),

  merge_reset_link: ({ app, origin, link, linkLifetime }: Envelope): Letter => ({
    subject: `Create a new passkey for your ${app} account`,
    paragraphs: ["Now that its merge is reversed, this account has no passkey. Use this link to create one."],
    button: { label: "Create a new passkey", url: link },
    footnotes: [`${linkLasts(linkLifetime)} After that, get another at ${origin}/recover`],
  }),
};
