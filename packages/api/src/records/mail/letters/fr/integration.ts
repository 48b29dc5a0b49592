import type { integrationLetters as english } from "../en/integration";
import { ignoreIt, linkLasts, noPassword, restricted } from "./phrases";

export const integrationLetters: typeof english = {
  account_created: ({ app, link, linkLifetime }) => ({
    subject: `Votre compte ${app} est prêt`,
    paragraphs: [`Un compte ${app} a été créé pour cette adresse.`, noPassword],
    button: { label: "Créer votre clé d’accès", url: link },
    footnotes: [linkLasts(linkLifetime), "Si vous n’attendiez pas ce message, ignorez-le."],
  }),

  first_passkey: ({ app, link, linkLifetime }) => ({
    subject: `Créez votre clé d’accès pour ${app}`,
    paragraphs: [
      `Vous avez déjà un compte ${app}. Utilisez ce lien pour créer sa première clé d’accès.`,
      noPassword,
    ],
    button: { label: "Créer votre clé d’accès", url: link },
    footnotes: [linkLasts(linkLifetime), ignoreIt],
  }),

  first_passkey_created: ({ app, origin }, facts) => ({
    subject: `Votre clé d’accès pour ${app} est prête`,
    paragraphs: [
      "Vous avez créé votre première clé d’accès. Utilisez-la désormais pour vous connecter.",
      restricted(facts.restrictedUntil),
      "Si ce n’était pas vous, sécurisez d’abord cette boîte e-mail. Récupérez ensuite le compte vous-même, puis contactez l’assistance.",
    ],
    button: { label: "Ce n’était pas moi", url: `${origin}/recover`, isWayOut: true },
  }),
};
