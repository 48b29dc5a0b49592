import type { Envelope, Letter } from "../../letter";
import { ignoreIt, linkLasts, nothingToDo, restricted } from "./phrases";

const mayDispute =
  "If this was not you, keep your old passkey and try to sign in with it soon. The page says whether you can dispute its removal.";

// No letter greets by name: a stranger chooses the name at sign-up, and could speak through it.

export const signInLetters = {
  verify_email: (envelope: Envelope): Letter => ({
    subject: `Verify your email address for ${envelope.app}`,
    paragraphs: [
      `Confirm that this email address is yours to finish setting up your ${envelope.app} account.`,
    ],
    button: { label: "Verify email address", url: envelope.link },
    footnotes: [
      linkLasts(envelope.linkLifetime),
      "If you did not sign up, ignore this message. The account cannot be used.",
    ],
  }),

  address_taken: ({ app, origin }: Envelope): Letter => ({
    subject: `You already have an account with ${app}`,
    paragraphs: [
      `Someone tried to sign up to ${app} with this email address, which already has an account. Nothing has changed.`,
      `If that was you, sign in with your existing passkey. The one that you just created does not work, and you can delete it. If you have lost the earlier one, recover your account at ${origin}/recover`,
    ],
    button: { label: "Sign in", url: `${origin}/sign-in` },
    footnotes: [nothingToDo],
  }),

  recovery: (envelope: Envelope): Letter => ({
    subject: `Recover your ${envelope.app} account`,
    paragraphs: [
      "Use this link to create a new passkey for your account.",
      "Once you have, your other passkeys stop working and every device is signed out.",
    ],
    button: { label: "Create a new passkey", url: envelope.link },
    footnotes: [linkLasts(envelope.linkLifetime), ignoreIt],
  }),

  recovered: ({ app, origin }: Envelope, facts: { restrictedUntil: string }): Letter => ({
    subject: `Your ${app} account has a new passkey`,
    paragraphs: [
      "Your account was recovered with a new passkey. Its other passkeys no longer work, and every device was signed out.",
      restricted(facts.restrictedUntil),
      "If this was not you, secure this mailbox first. Then recover the account yourself, and contact support.",
    ],
    button: { label: "This was not me", url: `${origin}/recover`, isWayOut: true },
    footnotes: [mayDispute],
  }),

  passkey_added: ({ app, origin }: Envelope, facts: { label: string }): Letter => ({
    subject: `A passkey was added to your ${app} account`,
    paragraphs: [
      `The passkey “${facts.label}” can now sign in to your account.`,
      "If you did not add it, remove it and sign out your other devices.",
    ],
    button: { label: "Review your passkeys", url: `${origin}/account/passkeys` },
  }),

  passkey_removed: ({ app, origin }: Envelope, facts: { label: string }): Letter => ({
    subject: `A passkey was removed from your ${app} account`,
    paragraphs: [
      `The passkey “${facts.label}” no longer works, and the devices that it signed in were signed out.`,
      `If you did not remove it, recover your account at ${origin}/recover`,
    ],
    button: { label: "Review your passkeys", url: `${origin}/account/passkeys` },
    footnotes: [mayDispute],
  }),

  passkey_copied: ({ app, origin }: Envelope, facts: { label: string }): Letter => ({
    subject: `One of your passkeys for ${app} may have been copied`,
    paragraphs: [
      `The passkey “${facts.label}” appears to have been copied, so we refused a sign-in with it.`,
      `Add a new passkey, then remove this one. If you cannot sign in, recover your account at ${origin}/recover`,
    ],
    button: { label: "Review your passkeys", url: `${origin}/account/passkeys` },
  }),
};
