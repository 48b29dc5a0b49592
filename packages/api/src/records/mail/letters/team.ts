import type { Envelope, Letter } from "../letter";
import { linkLasts } from "./en/phrases";

const tellSuperadmin = "If this was not you, tell a superadmin at once.";

export const teamLetters = {
  test_email: ({ app, consoleOrigin }: Envelope): Letter => ({
    subject: `A test email from ${app}`,
    paragraphs: [
      "Keyfold can send email. Your customers' emails have the same sender, name, logo and colour as this one.",
      "If this landed in spam, check the SPF, DKIM and DMARC records of the sender's domain.",
    ],
    button: { label: "Back to the console", url: `${consoleOrigin}/` },
  }),

  operator_invitation: ({ app, link, linkLifetime }: Envelope, { role }: { role: string }): Letter => ({
    subject: `Join the ${app} console`,
    paragraphs: [`You are invited to the ${app} console, with the role “${role}”. Create a passkey to join.`],
    button: { label: "Create your passkey", url: link },
    footnotes: [linkLasts(linkLifetime), "If you did not expect this, ignore it."],
  }),

  operator_passkey_added: ({ app }: Envelope, { label }: { label: string }): Letter => ({
    subject: `A passkey was added for the ${app} console`,
    paragraphs: [`The passkey “${label}” can now sign in to the ${app} console as you.`],
    footnotes: [tellSuperadmin],
  }),

  operator_passkey_removed: ({ app }: Envelope, { label }: { label: string }): Letter => ({
    subject: `A passkey was removed from the ${app} console`,
    paragraphs: [`Your passkey “${label}” can no longer sign in to the ${app} console.`],
    footnotes: [tellSuperadmin],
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
