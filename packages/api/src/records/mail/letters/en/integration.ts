import type { Envelope, Letter } from "../../letter";
import { linkLasts, noPassword } from "./phrases";

export const integrationLetters = {
  account_created: ({ app, link, linkLifetime }: Envelope): Letter => ({
    subject: `Your ${app} account is ready`,
    paragraphs: [`An account with ${app} has been set up for this address.`, noPassword],
    button: { label: "Create your passkey", url: link },
    footnotes: [linkLasts(linkLifetime), "If you did not expect this, ignore this message."],
  }),
};
