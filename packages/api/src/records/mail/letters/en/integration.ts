import type { Envelope, Letter } from "../../letter";
import { ignoreIt, linkLasts, noPassword, restricted } from "./phrases";

export const integrationLetters = {
  account_created: ({ app, link, linkLifetime }: Envelope): Letter => ({
    subject: `Your ${app} account is ready`,
    paragraphs: [`An account with ${app} has been set up for this email address.`, noPassword],
    button: { label: "Create your passkey", url: link },
    footnotes: [linkLasts(linkLifetime), "If you did not expect this, ignore this message."],
  }),

  first_passkey: ({ app, link, linkLifetime }: Envelope): Letter => ({
    subject: `Create your passkey for ${app}`,
    paragraphs: [
      `You already have an account with ${app}. Use this link to create its first passkey.`,
      noPassword,
    ],
    button: { label: "Create your passkey", url: link },
    footnotes: [linkLasts(linkLifetime), ignoreIt],
  }),

  first_passkey_created: ({ app, origin }: Envelope, facts: { restrictedUntil: string }): Letter => ({
    subject: `Your passkey for ${app} is ready`,
    paragraphs: [
      "You have created your first passkey. Use it to sign in from now on.",
      restricted(facts.restrictedUntil),
      "If this was not you, secure this mailbox first. Then recover the account yourself, and contact support.",
    ],
    button: { label: "This was not me", url: `${origin}/recover`, isWayOut: true },
  }),
};
