import type { Envelope, Letter } from "../../letter";

export const integrationLetters = {
  account_created: ({ app, link, linkLifetime }: Envelope): Letter => ({
    subject: `Your ${app} account is ready`,
    paragraphs: [
      `An account with ${app} has been set up for this address.`,
      "There is no password: you sign in with a passkey, by fingerprint, face or screen lock.",
    ],
    button: { label: "Create your passkey", url: link },
    footnotes: [
      `The link works once, for ${linkLifetime}.`,
      "If you did not expect this, ignore this message.",
    ],
  }),
};
