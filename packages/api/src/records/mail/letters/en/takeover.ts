import { timeInWords } from "../../../../base/languages/format";
import type { Envelope, Letter } from "../../letter";
import { linkLasts } from "./phrases";

const secureMailbox = "If someone else can read this mailbox, secure it now.";

export const takeoverLetters = {
  // A notice that was queued before there were undo links has none.
  email_changed: ({ app, link, linkLifetime }: Envelope): Letter => ({
    subject: `Your ${app} account has a new email address`,
    paragraphs: [
      "Your account’s email address was changed, and email about it no longer comes here.",
      link
        ? "If you did not change it, undo the change. You need a passkey that the account had before, even if it has been removed since."
        : "If you did not change it, contact support at once.",
    ],
    ...(link && {
      button: { label: "Undo the change", url: link, isWayOut: true },
      footnotes: [linkLasts(linkLifetime)],
    }),
  }),

  email_change_undone: ({ app, origin }: Envelope): Letter => ({
    subject: `Your ${app} account is back at this email address`,
    paragraphs: [
      "The change of email address was undone. Only the passkey that confirmed this still works, and every device was signed out.",
      "If this was not you, try to sign in with your passkey. The page then lets you dispute its removal.",
    ],
    button: { label: "Sign in", url: `${origin}/sign-in` },
  }),

  email_taken_back: ({ app }: Envelope): Letter => ({
    subject: `An account with ${app} no longer uses this email address`,
    paragraphs: [
      "The account was returned to an earlier state, and email about it does not come here any more.",
      "If the account is yours and you cannot sign in, contact support.",
    ],
  }),

  dispute_opened: ({ app, origin }: Envelope): Letter => ({
    subject: `Your ${app} account is suspended during a dispute`,
    paragraphs: [
      "Someone used a passkey that was removed from the account to say that they did not remove it.",
      "Nobody can sign in until our support team has decided who the account belongs to. Contact them to help with that.",
      `If your own passkey was removed and you have not disputed that yet, try to sign in with it at ${origin}/sign-in`,
    ],
  }),

  dispute_restored: ({ app, origin }: Envelope): Letter => ({
    subject: `Your ${app} account was restored`,
    paragraphs: [
      "Our support team resolved the dispute and restored your earlier passkeys. The newer ones no longer work.",
      "A recovery of your account now has a waiting period, in which you can cancel it. Sign in, and check that every passkey is yours.",
      secureMailbox,
    ],
    button: { label: "Sign in", url: `${origin}/sign-in` },
  }),

  dispute_upheld: ({ app }: Envelope): Letter => ({
    subject: `The dispute over your ${app} account is closed`,
    paragraphs: [
      "Our support team decided that the change stands. The passkey that disputed it has been permanently removed.",
      "If you think that this is wrong, contact support.",
    ],
  }),

  recovery_pending: ({ app, origin }: Envelope, facts: { until: string; byCode: boolean }): Letter => ({
    subject: `Someone is recovering your ${app} account`,
    paragraphs: [
      facts.byCode
        ? `A new passkey was created with a code from our support team. It will be added to your account on ${timeInWords(facts.until)}.`
        : `A new passkey was created with a link sent to this email address. It will replace your other passkeys on ${timeInWords(facts.until)}.`,
      "If this was you, there is nothing to do but wait. If not, sign in with your passkey before then and cancel the recovery.",
    ],
    button: { label: "This was not me", url: `${origin}/account/passkeys`, isWayOut: true },
  }),

  recovery_cancelled: ({ app }: Envelope): Letter => ({
    subject: `The recovery of your ${app} account was cancelled`,
    paragraphs: [
      "The recovery was cancelled with one of your passkeys. Its new passkey will never work.",
      secureMailbox,
      "If you began the recovery and did not cancel it, someone else has your passkey. Contact support at once.",
    ],
  }),

  hold_enabled: ({ app, origin }: Envelope): Letter => ({
    subject: `Recovery of your ${app} account now has a waiting period`,
    paragraphs: [
      "A recovery now waits before it takes effect, and you can cancel it meanwhile with one of your passkeys.",
      "If you did not turn this on, contact support at once.",
    ],
    button: { label: "Review your passkeys", url: `${origin}/account/passkeys` },
  }),

  hold_disabled: ({ app, origin }: Envelope): Letter => ({
    subject: `The waiting period of your ${app} account was turned off`,
    paragraphs: [
      "Your own waiting period for recovery was turned off.",
      "If you did not turn it off, turn it on again and sign out your other devices.",
    ],
    button: { label: "Review your passkeys", url: `${origin}/account/passkeys` },
  }),
};
