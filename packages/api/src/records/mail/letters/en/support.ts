import { timeInWords } from "../../../../base/languages/format";
import type { Envelope, Letter } from "../../letter";
import { ignoreIt, linkLasts, noPassword, restricted } from "./phrases";

const notYou = "If you did not ask for this, contact support at once.";

export const supportLetters = {
  invitation: ({ app, link, linkLifetime }: Envelope): Letter => ({
    subject: `You are invited to ${app}`,
    paragraphs: [`You have been invited to create an account with ${app}.`, noPassword],
    button: { label: "Accept the invitation", url: link },
    footnotes: [
      `The link works for ${linkLifetime}, until you have created your passkey.`,
      "If you did not expect this, ignore this message. No account is made without you.",
    ],
  }),

  reset_link: ({ app, link, linkLifetime }: Envelope): Letter => ({
    subject: `Create a new passkey for your ${app} account`,
    paragraphs: [
      "Our support team sent you this link, so that you can get back in to your account.",
      "Once you have created a new passkey, any others stop working and every device is signed out.",
    ],
    button: { label: "Create a new passkey", url: link },
    footnotes: [`${linkLasts(linkLifetime)} Support will never ask you for it.`, ignoreIt],
  }),

  passkeys_cleared: ({ app, origin }: Envelope): Letter => ({
    subject: `The passkeys of your ${app} account were removed`,
    paragraphs: [
      "Our support team removed every passkey from your account, so none of them can sign in any more.",
      `If you are still signed in somewhere, add a new one at ${origin}/account/passkeys`,
      "Otherwise, recover your account to create one.",
    ],
    button: { label: "Recover your account", url: `${origin}/recover` },
    footnotes: [notYou],
  }),

  access_reset: ({ app, origin }: Envelope, facts: { expiresAt: string }): Letter => ({
    subject: `Support issued a code for your ${app} account`,
    paragraphs: [
      "Our support team signed out every device and issued a code that lets you create a new passkey.",
      `The code is given by phone, never by email. It works until ${timeInWords(facts.expiresAt)}.`,
    ],
    button: { label: "Enter the code", url: `${origin}/recover/code` },
    footnotes: [notYou],
  }),

  enrolled_after_reset: ({ app, origin }: Envelope, facts: { restrictedUntil: string }): Letter => ({
    subject: `Your ${app} account has a new passkey`,
    paragraphs: [
      "A new passkey was created for your account, following a reset by our support team.",
      restricted(facts.restrictedUntil),
      "If this was not you, recover the account, which removes that passkey, and contact support.",
    ],
    button: { label: "This was not me", url: `${origin}/recover`, isWayOut: true },
  }),
};
