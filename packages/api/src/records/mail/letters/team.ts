import type { Envelope, Letter } from "../letter";
import { linkLasts } from "./en/phrases";

export const teamLetters = {
  operator_invitation: ({ app, link, linkLifetime }: Envelope, { role }: { role: string }): Letter => ({
    subject: `Join the ${app} console`,
    paragraphs: [`You are invited to the ${app} console, with the role “${role}”. Create a passkey to join.`],
    button: { label: "Create your passkey", url: link },
    footnotes: [linkLasts(linkLifetime), "If you did not expect this, ignore it."],
  }),

  operator_access_reset: ({ app, link, linkLifetime }: Envelope): Letter => ({
    subject: `Create a new passkey for the ${app} console`,
    paragraphs: [
      `Your access to the ${app} console was reset. Your earlier passkeys no longer work, and you were signed out everywhere.`,
    ],
    button: { label: "Create a new passkey", url: link },
    footnotes: [linkLasts(linkLifetime), "If you did not ask for this, tell a superadmin at once."],
  }),
};
