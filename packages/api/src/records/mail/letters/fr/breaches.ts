import { type DataInWords, listData } from "../breach-facts";
import type { breachLetters as english } from "../en/breaches";

const dataInWords: DataInWords = {
  names: "Votre nom",
  email_addresses: "Votre adresse e-mail",
  passkey_details:
    "Des informations sur vos clés d’accès (pas les clés elles-mêmes, que nous ne détenons jamais)",
  sessions: "Les appareils et les réseaux utilisés pour vous connecter",
  activity: "L’historique de votre compte",
  app_data: "Ce que vous avez enregistré dans l’application",
  financial: "Des données financières",
  special_category: "Des données sensibles, par exemple sur la santé ou les convictions",
  other: "D’autres données personnelles",
};

export const breachLetters: typeof english = {
  breach_notice: ({ app }, facts) => ({
    subject: `Un incident de sécurité chez ${app} concerne vos données`,
    paragraphs: [
      facts.message,
      `Données concernées :\n${listData(facts, dataInWords)}`,
      `Conséquences possibles pour vous :\n${facts.consequences}`,
      `Mesures que nous prenons :\n${facts.measures}`,
      `Pour toute question :\n${facts.contact}`,
    ],
    footnotes: [
      `${app} n’utilise pas de mots de passe. Méfiez-vous de tout message qui vous demande un mot de passe ou un code.`,
    ],
  }),
};
