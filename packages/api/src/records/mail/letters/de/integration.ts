import type { integrationLetters as english } from "../en/integration";
import { linkLasts, noPassword } from "./phrases";

export const integrationLetters: typeof english = {
  account_created: ({ app, link, linkLifetime }) => ({
    subject: `Ihr Konto bei ${app} ist bereit`,
    paragraphs: [`Für diese Adresse wurde ein Konto bei ${app} eingerichtet.`, noPassword],
    button: { label: "Passkey erstellen", url: link },
    footnotes: [
      linkLasts(linkLifetime),
      "Wenn Sie das nicht erwartet haben, ignorieren Sie diese Nachricht.",
    ],
  }),
};
