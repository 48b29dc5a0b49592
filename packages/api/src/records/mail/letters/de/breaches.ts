import { type DataInWords, listData } from "../breach-facts";
import type { breachLetters as english } from "../en/breaches";

const dataInWords: DataInWords = {
  names: "Ihr Name",
  email_addresses: "Ihre E-Mail-Adresse",
  passkey_details: "Angaben zu Ihren Passkeys (nicht die Passkeys selbst, die wir nie besitzen)",
  sessions: "Die Geräte und Netzwerke, von denen aus Sie sich angemeldet haben",
  activity: "Der Verlauf Ihres Kontos",
  app_data: "Was Sie in der App gespeichert haben",
  financial: "Finanzdaten",
  special_category: "Sensible Daten, etwa zu Gesundheit oder Weltanschauung",
  other: "Sonstige personenbezogene Daten",
};

export const breachLetters: typeof english = {
  breach_notice: ({ app }, facts) => ({
    subject: `Ein Sicherheitsvorfall bei ${app} betrifft Ihre Daten`,
    paragraphs: [
      facts.message,
      `Betroffene Daten:\n${listData(facts, dataInWords)}`,
      `Was das für Sie bedeuten kann:\n${facts.consequences}`,
      `Was wir unternehmen:\n${facts.measures}`,
      `Kontakt bei Fragen:\n${facts.contact}`,
    ],
    footnotes: [
      `Bei ${app} gibt es keine Passwörter. Misstrauen Sie jeder Nachricht, die nach einem Passwort oder einem Code fragt.`,
    ],
  }),
};
