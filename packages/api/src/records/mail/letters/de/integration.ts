import type { integrationLetters as english } from "../en/integration";
import { ignoreIt, linkLasts, noPassword, restricted } from "./phrases";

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

  first_passkey: ({ app, link, linkLifetime }) => ({
    subject: `Erstellen Sie Ihren Passkey für ${app}`,
    paragraphs: [
      `Sie haben bereits ein Konto bei ${app}. Mit diesem Link erstellen Sie Ihren ersten Passkey dafür.`,
      noPassword,
    ],
    button: { label: "Passkey erstellen", url: link },
    footnotes: [linkLasts(linkLifetime), ignoreIt],
  }),

  first_passkey_created: ({ app, origin }, facts) => ({
    subject: `Ihr Passkey für ${app} ist bereit`,
    paragraphs: [
      "Sie haben Ihren ersten Passkey erstellt. Melden Sie sich ab jetzt damit an.",
      restricted(facts.restrictedUntil),
      "Wenn Sie das nicht waren, sichern Sie zuerst dieses Postfach. Stellen Sie das Konto dann selbst wieder her und wenden Sie sich an den Support.",
    ],
    button: { label: "Das war ich nicht", url: `${origin}/recover`, isWayOut: true },
  }),
};
