import type { integrationLetters as english } from "../en/integration";
import { linkLasts, noPassword } from "./phrases";

export const integrationLetters: typeof english = {
  account_created: ({ app, link, linkLifetime }) => ({
    subject: `Votre compte ${app} est prêt`,
    paragraphs: [`Un compte ${app} a été créé pour cette adresse.`, noPassword],
    button: { label: "Créer votre clé d’accès", url: link },
    footnotes: [linkLasts(linkLifetime), "Si vous n’attendiez pas ce message, ignorez-le."],
  }),
};
